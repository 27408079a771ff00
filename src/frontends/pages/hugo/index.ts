/** A Hugo site. Its content is read, but its templates are not. */
import path, { posix } from "node:path";
import { urlEncoded } from "../../../ast/urls.js";
import { valueAt } from "../../../data-files/settings-file.js";
import { stringsIn } from "../../../data-files/tables.js";
import type { ParseContext } from "../../../plugin/types.js";
import { SourceFile } from "../../../source/file.js";
import { startOf } from "../../../source/origin.js";
import { groupedBy } from "../../../util/groups.js";
import { portableRelative } from "../../../util/paths.js";
import { PAGE_ENDING } from "../files.js";
import type { Entry, Site } from "../site.js";
import { type Content, contentOf, languagesIn, withoutJsonFrontMatter } from "./content.js";
import { readHugoSettings } from "./settings.js";
import { withoutShortcodes } from "./shortcodes.js";

export async function hugoSite(config: SourceFile, context: ParseContext): Promise<Site> {
  const home = path.dirname(config.path).replace(/[\\/]config[\\/]_default$/, "");
  const settings = await readHugoSettings(config, context);
  const languages = languagesIn(settings, home);
  const pages = await contentOf(languages, settings, context);
  const byFile = new Map(pages.map((page) => [page.file, page]));
  const origin = startOf(config.path);
  const [main, ...translations] = languages.map((language) => ({
    title: language.name,
    children: entriesOf(pages.filter((page) => page.language === language)),
    origin,
  }));
  const urlOf = refResolver(pages);
  const typographer = valueAt(settings, ["markup", "goldmark", "extensions", "typographer"]);
  const isPlain = typographer === false || valueAt(typographer, ["disable"]) === true;
  return {
    folder: home,
    roots: [
      languages[0]?.contentFolder ?? home,
      ...stringsIn(settings.staticdir ?? "static").map((name) => path.resolve(home, name)),
    ],
    title: stringsIn([valueAt(settings, ["languages", languages[0]?.code ?? "", "title"]), settings.title])[0],
    copyright: stringsIn(settings.copyright)[0],
    language: languages[0]?.tag,
    pages: [...byFile.keys()],
    navigation: [...(main?.children ?? []), ...translations.filter(({ children }) => children.length > 0)],
    front: pages.find(({ name, language }) => name === "." && language === languages[0])?.file,
    redirects: pages.flatMap(({ file, aliases }) =>
      aliases.map((from) => ({ from, to: urlEncoded(portableRelative(home, file)), origin: startOf(file) })),
    ),
    host: { dialect: "plain", extensions: new Set(isPlain ? ["maths"] : ["maths", "typography"]) },
    addressOf: (name) => byFile.get(path.join(home, name))?.address ?? name,
    languageOf: (file) => byFile.get(file)?.language.tag,
    prepare: (file) =>
      withoutShortcodes(
        new SourceFile(file.path, withoutJsonFrontMatter(file.text)),
        (target, code) => urlOf(target, byFile.get(file.path) as Content, code),
        context.report,
      ),
  };
}

/** Nests pages under their sections, ordered by weight and then by title. The front page comes first. */
function entriesOf(pages: Content[]): Entry[] {
  const ordered = pages.toSorted(
    (a, b) => a.weight - b.weight || (a.title ?? a.name).localeCompare(b.title ?? b.name, "en", { numeric: true }),
  );
  const entries = new Map<string, Entry>(
    ordered.map(({ name, file, title }) => [name, { file, title, children: [], origin: startOf(file) }]),
  );
  const top = [entries.get(".") ?? []].flat();
  // A folder with no index is added to the map as a label, so this loop reaches it later.
  for (const [name, entry] of entries) {
    const folder = posix.dirname(name);
    if (folder !== "." && !entries.has(folder))
      entries.set(folder, { title: posix.basename(folder), children: [], origin: entry.origin });
    if (name !== ".") (folder === "." ? top : entries.get(folder)?.children)?.push(entry);
  }
  return top;
}

/**
 * Resolves a `ref` relative to the calling page's folder, then to the content root, then as a unique page name. An
 * unresolved `ref` is kept as written, and later reported as a dead link.
 */
function refResolver(pages: Content[]): (target: string, from: Content, code?: string) => string {
  const byName = new Map(pages.map((page) => [`${page.language.code}:${page.name.toLowerCase()}`, page]));
  const byLastName = groupedBy(pages, ({ language, name }) => `${language.code}:${posix.basename(name).toLowerCase()}`);
  return (target, from, code = from.language.code) => {
    const [, urlPath = "", fragment = ""] = /^([^#]*)(.*)/s.exec(target) ?? [];
    if (urlPath === "") return fragment;
    const bare = urlPath
      .replace(PAGE_ENDING, "")
      .replace(/(^|\/)_?index$/, "$1")
      .toLowerCase();
    const own = portableRelative(from.language.contentFolder, path.dirname(from.file)).toLowerCase();
    const names = (urlPath.startsWith("/") ? [""] : [own, ""]).map((folder) =>
      posix.join(".", folder, bare).replace(/\/$/, ""),
    );
    const sameName = byLastName.get(`${code}:${bare}`);
    const page =
      names.map((name) => byName.get(`${code}:${name}`)).find(Boolean) ??
      (sameName?.length === 1 ? sameName[0] : undefined);
    return urlEncoded(page ? portableRelative(path.dirname(from.file), page.file) : urlPath) + fragment;
  };
}
