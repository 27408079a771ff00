/** What passes and back ends know of a portal: one site that holds several projects, each built by itself. */
import type { Definition } from "../ast/nodes.js";
import type { Origin } from "../source/origin.js";

export interface PortalSettings {
  title: string;
  /** The project that is being built. The portal's own pages have none. */
  member?: { key: string; name: string };
  /** Keeps a link until every project's ids and names are known, and returns a URL that stands in for it till then. */
  linkLater?(link: LaterLink): string;
}

/** A link to an id or a C++ name that its own project lacks. */
export interface LaterLink {
  origin: Origin;
  target: string;
  /** Present when the target is a C++ name. */
  kind?: Definition["kind"];
  scopes?: string[];
  /** It has no words of its own, and takes its target's title. */
  wordless?: boolean;
  /** The warning to give if no project has the target; none when the link was only a guess. */
  fault?: { code: string; message: string };
}
