/** What a `conf.py` adds to the site besides pages: a logo, style sheets, extra files and redirects. */
import path from "node:path";
import type { Section } from "../../../ast/nodes.js";
import { isRelativeUrl } from "../../../ast/urls.js";
import type { SiteSettings } from "../../../plugin/settings.js";
import type { SourceReader } from "../../../source/reader.js";
import { globMatcher } from "../../../util/globs.js";
import { portableRelative } from "../../../util/paths.js";
import type { Conf } from "./conf.js";

const DEEPEST_FILE = 12;

export function foldersIn(setting: string, conf: Conf, confFile: string): string[] {
  return conf.strings(setting).map((name) => path.resolve(confFile, "..", name));
}

export function siteSettingsOf(conf: Conf, confFile: string, files: SourceReader): SiteSettings {
  const folders = [path.dirname(confFile), ...foldersIn("html_static_path", conf, confFile)];
  const { logo, light_logo: light } = conf.table("html_theme_options");
  const name = conf.string("html_logo") ?? logo ?? light;
  // An entry may be a pair of a name and attributes.
  const listed = [conf.value("html_css_files") ?? []].flat().map((entry) => [entry].flat()[0]);
  const added = ["add_css_file", "add_stylesheet"].flatMap((method) => conf.calls(method)).map((call) => call.argument);
  const css = [...listed, ...added].flatMap(
    (each) => (typeof each === "string" && files.find(each, folders.slice(1))) || [],
  );
  return {
    css: [...new Set(css)],
    logo: name && files.find(name, folders),
    url: conf.string("html_baseurl") || undefined,
  };
}

/** The files of `html_extra_path`, except those whose address is in `pages`. */
export function extraFiles(
  conf: Conf,
  confFile: string,
  pages: Set<string>,
  files: SourceReader,
): Section["attachments"] {
  const isExcluded = globMatcher(conf.strings("exclude_patterns").filter(Boolean));
  const found = foldersIn("html_extra_path", conf, confFile)
    .flatMap((place) =>
      files.isFile(place)
        ? [{ path: path.basename(place), file: place }]
        : files.under(place, DEEPEST_FILE).map((file) => ({ path: portableRelative(place, file), file })),
    )
    .filter((each) => !pages.has(each.path) && !isExcluded(each.path) && !/(?:^|\/)\./.test(each.path));
  return found.length > 0 ? found : undefined;
}

/** The redirects of sphinx-reredirects, which are relative to the old page, and of rediraffe, which name files. */
export function forwardsOf(conf: Conf, ending: string): Record<string, string> | undefined {
  const pageOf = (file: string): string => file.replace(/\.\w+$/, "") + ending;
  const forwards = [
    ...Object.entries(conf.table("redirects")).map(([name, url]) => [
      name + ending,
      isRelativeUrl(url) ? path.posix.join(path.posix.dirname(name), url) : url,
    ]),
    ...Object.entries(conf.table("rediraffe_redirects")).map((pair) => pair.map(pageOf)),
  ];
  return forwards.length > 0 ? Object.fromEntries(forwards) : undefined;
}
