/** The settings of a portal: one site that contains several projects, each of which is built separately. */
import type { Definition } from "../ast/nodes.js";
import type { Origin } from "../source/origin.js";

export interface PortalSettings {
  title: string;
  /** The project that is being built. Absent while the portal's own pages are built. */
  member?: { key: string; name: string };
  /** Defers a link until the ids and names of all projects are known. Returns a placeholder URL. */
  linkLater?(link: LaterLink): string;
}

/** A link to an id or a C++ name that is not in the link's own project. */
export interface LaterLink {
  origin: Origin;
  target: string;
  /** Present when the target is a C++ name. */
  kind?: Definition["kind"];
  scopes?: string[];
  /** The link has no text, so the target's title is used. */
  wordless?: boolean;
  /** The warning to report if no project has the target. Absent if bdoc inferred the link. */
  fault?: { code: string; message: string };
}
