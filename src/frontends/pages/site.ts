import type { Host } from "../../plugin/types.js";
import type { Origin } from "../../source/origin.js";

/** A site as its generator's settings, or the lack of any, describe it. */
export interface Site {
  /** Where its pages are. */
  folder: string;
  title?: string;
  /** The files of its pages. Those that only `navigation` names needn't be among them. */
  pages: string[];
  /** Without one, the pages' links to each other give the order. */
  navigation?: Entry[];
  /** The page to which `index.html` leads, if none stands there. */
  front?: string;
  /** Old addresses, each with the file of the page that has taken its place. */
  redirects?: [address: string, file: string][];
  host?: Host;
  /** A page's path in the site, from its file's path in `folder`. */
  addressOf(name: string): string;
}

/** A line of the navigation: a page, an address outside the site, or only a label for those under it. */
export interface Entry {
  title?: string;
  file?: string;
  url?: string;
  children: Entry[];
  origin: Origin;
}
