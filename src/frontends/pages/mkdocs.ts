/** A site for MkDocs, from its `mkdocs.yml`. */
import path, { posix } from "node:path";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import { type Key, type SettingsFile, valueAt } from "../../data-files/settings-file.js";
import { languageTagIn, stringsIn, tableIn } from "../../data-files/tables.js";
import type { Context, ParseContext } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { enforceLimit } from "../../source/limits.js";
import { startOf } from "../../source/origin.js";
import { globMatcher } from "../../util/globs.js";
import { groupedBy } from "../../util/groups.js";
import { portableRelative } from "../../util/paths.js";
import { indexPageIn } from "./files.js";
import { checkMkDocsSettings, mkDocsHost, partsIn, readMkDocsSettings } from "./mkdocs-settings.js";
import { type Entry, filesNamedBy, type Outline, type Site } from "./site.js";
import { summaryIn } from "./summary.js";

const DEEPEST = 12;
const MARKDOWN = /\.(?:md|markdown)$/i;

export async function outlineOf(
  config: SourceFile,
  { files, report }: Pick<Context, "files" | "report">,
): Promise<Outline> {
  const settings = await readMkDocsSettings(config, { files, report, environment: {} });
  const { values } = settings;
  const folder = folderOf(config, settings);
  // Style sheets and the logo may also be in the theme's custom folder.
  const custom = stringsIn(valueAt(values, ["theme", "custom_dir"])).map((name) =>
    path.resolve(config.path, "..", name),
  );
  const named = (...key: string[]) => filesNamedBy(settings, key, [folder, ...custom], { files, report });
  const url = stringsIn(values.site_url).find((each) => /^https?:/.test(each));
  return { folder, site: { css: named("extra_css"), logo: named("theme", "logo")[0], url } };
}

function folderOf(config: SourceFile, { values }: SettingsFile): string {
  return path.resolve(config.path, "..", stringsIn(values.docs_dir)[0] ?? "docs");
}

export async function mkDocsSite(config: SourceFile, context: ParseContext): Promise<Site> {
  const { files, report } = context;
  // Untrusted settings could use `!ENV` to copy secrets into a page.
  const environment = context.settings.safe ? {} : process.env;
  const settings = await readMkDocsSettings(config, { files, report, environment });
  checkMkDocsSettings(settings, context);
  const { values, placeOf } = settings;
  const folder = folderOf(config, settings);
  const isExcluded = exclusions([values.exclude_docs, values.draft_docs].flatMap(stringsIn));
  // In the patterns of the plugin `exclude`, a star also matches slashes.
  const globs = stringsIn(partsIn(values, "plugins").get("exclude")?.options.glob);
  const isDropped = globMatcher(globs.filter(Boolean), { bash: true, dot: true });
  const isLeftOut = (name: string): boolean => isExcluded(name) || isDropped(name);
  const found = files.under(folder, DEEPEST).filter((file) => MARKDOWN.test(file));
  const summary = found.find((file) => file === path.join(folder, "SUMMARY.md"));
  const all = found.filter((file) => file !== summary && !isLeftOut(portableRelative(folder, file)));
  // MkDocs drops a README that is beside an index.
  const pages = all.filter((file) => !isReadme(file) || indexPageIn(path.dirname(file), all) === file);
  if (pages.length === 0) throw new Refusal(startOf(config.path), "missing-page", `there is no page in ${folder}`);
  const addressOf = (name: string): string => {
    const stem = isReadme(name) ? posix.join(posix.dirname(name), "index") : name.replace(MARKDOWN, "");
    const isFlat = values.use_directory_urls === false || posix.basename(stem) === "index";
    return isFlat ? `${stem}.html` : `${stem}/index.html`;
  };
  const { options = {}, key = [] } = partsIn(values, "plugins").get("redirects") ?? {};
  const redirects = Object.entries(tableIn(options.redirect_maps)).map(([old, now]) => ({
    from: addressOf(old),
    to: String(now),
    origin: placeOf([...key, "redirect_maps", old]),
  }));
  const nav = ["nav", "pages"].find((name) => values[name]);
  const listed = summary && files.read(summary, startOf(config.path));
  return {
    folder,
    title: stringsIn(values.site_name)[0],
    authors: stringsIn(values.site_author),
    copyright: stringsIn(values.copyright)[0],
    language: languageTagIn(valueAt(values, ["theme", "language"]) ?? valueAt(values, ["theme", "locale"])),
    pages,
    navigation: nav
      ? entriesOf([nav], folder, settings)
      : listed
        ? await summaryIn(listed, context)
        : byFolder(folder, pages),
    front: indexPageIn(folder, pages),
    redirects,
    host: mkDocsHost(settings, path.dirname(config.path), folder, context),
    addressOf,
  };
}

function entriesOf(key: Key, folder: string, settings: SettingsFile): Entry[] {
  const value = valueAt(settings.values, key);
  const origin = settings.placeOf(key);
  enforceLimit("nesting", key.length, origin);
  if (Array.isArray(value)) return value.flatMap((_, index) => entriesOf([...key, index], folder, settings));
  if (typeof value !== "string") {
    return Object.entries(tableIn(value)).map(([title, inner]) => {
      const children = entriesOf([...key, title], folder, settings);
      return { ...(typeof inner === "string" && children[0] ? children[0] : { children, origin }), title };
    });
  }
  if (!isRelativeUrl(value)) return [{ url: value, children: [], origin }];
  const name = MARKDOWN.test(value) ? value : splitUrl(value).file;
  return [{ ...(MARKDOWN.test(name) ? { file: path.join(folder, name) } : { url: value }), children: [], origin }];
}

/** The default navigation: each folder lists its index, its other pages, and then its subfolders. */
function byFolder(folder: string, pages: string[]): Entry[] {
  const index = indexPageIn(folder, pages);
  const own = pages.filter((page) => path.dirname(page) === folder && page !== index);
  const deeper = pages.filter((page) => path.dirname(page) !== folder);
  const groups = groupedBy(deeper, (page) => portableRelative(folder, page).split("/")[0] ?? "");
  return [
    ...[...(index ? [index] : []), ...own].map((file) => ({ file, children: [], origin: startOf(file) })),
    ...[...groups].map(([name, inner]) => ({
      title: name.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase()),
      children: byFolder(path.join(folder, name), inner),
      origin: startOf(inner[0] ?? folder),
    })),
  ];
}

/** Patterns are written as in `.gitignore`. */
function exclusions(texts: string[]): (name: string) => boolean {
  const patterns = ["/templates/", ...texts.flatMap((lines) => lines.replace(/#.*/g, "").match(/\S+/g) ?? [])];
  const rules = patterns.map((pattern) => {
    const bare = pattern.replace(/^!/, "").replace(/\/$/, "");
    const glob = bare.includes("/") ? bare.replace(/^\//, "") : `**/${bare}`;
    return { excludes: !pattern.startsWith("!"), matches: globMatcher([glob || "**", `${glob}/**`]) };
  });
  return (name) => rules.findLast(({ matches }) => matches(name))?.excludes ?? false;
}

function isReadme(file: string): boolean {
  return path.basename(file).toLowerCase() === "readme.md";
}
