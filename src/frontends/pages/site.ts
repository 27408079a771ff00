import { type Key, type SettingsFile, valueAt } from "../../data-files/settings-file.js";
import { stringsIn } from "../../data-files/tables.js";
import type { SiteSettings } from "../../plugin/settings.js";
import type { Context, Host } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import type { Origin } from "../../source/origin.js";

/** A site's structure, from its generator's settings or from defaults. */
export interface Site {
  /** Where its pages are. */
  folder: string;
  /** The folders whose files the generator copies to the site's root, if that isn't `folder`. */
  roots?: string[];
  title?: string;
  authors?: string[];
  copyright?: string;
  language?: string;
  /** The files of its pages. Pages that `navigation` names may be left out. */
  pages: string[];
  /** If absent, the links between pages decide the order. */
  navigation?: Entry[];
  /** The page that `index.html` redirects to, if no page has that address. */
  front?: string;
  redirects?: Redirect[];
  host?: Host;
  /** A page's path in the site, from its file's path in `folder`. */
  addressOf(name: string): string;
  languageOf?(file: string): string | undefined;
  /** Rewrites a page's text before its front end reads it. */
  prepare?(page: SourceFile): SourceFile;
}

/** A line of the navigation: a page, an address outside the site, or only a label for those under it. */
export interface Entry {
  title?: string;
  file?: string;
  url?: string;
  children: Entry[];
  origin: Origin;
}

export interface Redirect {
  /** The old path in the site. */
  from: string;
  /** An absolute URL, or a URL relative to `folder` that names a page's file or address. */
  to: string;
  origin: Origin;
}

/** The site-wide part of a generator's settings. The layout reads it before any page is parsed. */
export interface Outline {
  folder: string;
  site: SiteSettings;
}

/** The files that a setting names in one of `folders`. Each that isn't there gets a warning. */
export function filesNamedBy(
  { values, placeOf }: SettingsFile,
  key: Key,
  folders: string[],
  { files, report }: Pick<Context, "files" | "report">,
): string[] {
  return stringsIn(valueAt(values, key)).flatMap((name) => {
    const file = files.find(name.replace(/^\/(?!\/)|[?#].*/g, ""), folders);
    if (file) return file;
    if (/^(?:https?:)?\/\//.test(name)) report.warning(placeOf(key), "remote-file", `bdoc doesn't fetch ${name}`);
    else report.warning(placeOf(key), "missing-file", `can't find ${name}`);
    return [];
  });
}
