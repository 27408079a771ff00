/** The pages in Hugo's content folders: their names, languages and addresses. */
import path, { posix } from "node:path";
import { parseFrontMatter } from "../../../data-files/front-matter.js";
import { languageTagIn, stringsIn, type Table, tableIn } from "../../../data-files/tables.js";
import type { Context } from "../../../plugin/types.js";
import { DiagnosticLog } from "../../../source/diagnostics.js";
import { startOf } from "../../../source/origin.js";
import { portableRelative } from "../../../util/paths.js";
import { PAGE_ENDING } from "../files.js";
import { inLowerCase } from "./settings.js";

const DEEPEST = 12;
const FRONT_MATTER = /^\s*(---|\+\+\+)[ \t]*\n(.*?)\n\1/s;

export interface Language {
  code: string;
  name: string;
  tag?: string;
  contentFolder: string;
  /** Its folder in the site; empty for the root. */
  prefix: string;
}

export interface Content {
  file: string;
  language: Language;
  /** Its path in the content folder, without the extension. An index has its folder's path, or `.` at the root. */
  name: string;
  address: string;
  /** Other addresses that lead to it. */
  aliases: string[];
  title?: string;
  weight: number;
}

/** The site's languages, with the default first. */
export function languagesIn(settings: Table, home: string): Language[] {
  const main = (stringsIn(settings.defaultcontentlanguage)[0] ?? "en").toLowerCase();
  const tables = tableIn(settings.languages);
  const off = stringsIn(settings.disablelanguages);
  const codes = Object.keys(tables).filter((code) => !off.includes(code) && tableIn(tables[code]).disabled !== true);
  const first = codes.includes(main) ? main : (codes[0] ?? main);
  return [...new Set([first, ...codes])].map((code) => {
    const own = { ...(code === first ? settings : { contentdir: settings.contentdir }), ...tableIn(tables[code]) };
    const [name = code] = stringsIn([own.label, own.languagename]);
    return {
      code,
      name,
      tag: languageTagIn(own.locale ?? own.languagecode) ?? languageTagIn(code),
      contentFolder: path.resolve(home, stringsIn(own.contentdir)[0] ?? "content"),
      prefix: code === first && settings.defaultcontentlanguageinsubdir !== true ? "" : code,
    };
  });
}

export async function contentOf(languages: Language[], settings: Table, context: Context): Promise<Content[]> {
  const pages: Content[] = [];
  for (const folder of new Set(languages.map(({ contentFolder }) => contentFolder))) {
    const sources = context.files.under(folder, DEEPEST).filter((file) => PAGE_ENDING.test(file));
    const bundles = sources.filter(isBundle).map((file) => path.dirname(file) + path.sep);
    for (const file of sources) {
      // The other files of a leaf bundle are resources of its page, not pages.
      if (!isBundle(file) && bundles.some((bundle) => bundle !== folder + path.sep && file.startsWith(bundle)))
        continue;
      const stem = portableRelative(folder, file).replace(PAGE_ENDING, "");
      const suffix = posix.extname(stem).slice(1).toLowerCase();
      const isTranslation = suffix in tableIn(settings.languages) || suffix === languages[0]?.code;
      const language = languages.find((each) => (isTranslation ? each.code === suffix : each.contentFolder === folder));
      const fields = await fieldsOf(file, context);
      if (!language || !isRendered(fields, context.settings.now)) continue;
      pages.push(contentAt(file, isTranslation ? stem.slice(0, -suffix.length - 1) : stem, language, fields, settings));
    }
  }
  return pages;
}

function isBundle(file: string): boolean {
  return path.basename(file).startsWith("index.");
}

/** Rewrites JSON front matter as YAML, which is a superset of JSON. Line numbers are kept. */
export function withoutJsonFrontMatter(page: string): string {
  return page.replace(/^\{[ \t]*\n(?=\s*")(.*?)\n\}[ \t]*(?=\n|$)/s, "---\n{$1}\n---");
}

/** Reads a page's front matter without diagnostics. The page's own front end reports errors. */
async function fieldsOf(file: string, { files }: Context): Promise<Table> {
  const [, marks, text = ""] = FRONT_MATTER.exec(withoutJsonFrontMatter(files.peek(file)?.text ?? "")) ?? [];
  return inLowerCase(
    await parseFrontMatter(text, marks === "+++" ? "toml" : "yaml", startOf(file), new DiagnosticLog()),
  );
}

function isRendered(fields: Table, now: Date): boolean {
  const timeOf = (value: unknown): number => (value instanceof Date ? value : new Date(String(value))).getTime();
  const isCurrent = !(timeOf(fields.publishdate ?? fields.date) > +now || timeOf(fields.expirydate) < +now);
  const { render } = tableIn(fields.build ?? fields._build);
  return isCurrent && String(fields.headless) !== "true" && !/^(?:never|link|false)$/.test(String(render));
}

function contentAt(file: string, stem: string, language: Language, fields: Table, settings: Table): Content {
  const isSection = posix.basename(stem) === "_index" || stem === "index";
  const name = isSection || isBundle(file) ? posix.dirname(stem) : stem;
  const isUgly = settings.uglyurls === true;
  const pageAt = (urlPath: string, isFlat: boolean): string =>
    /\.html?$/.test(urlPath)
      ? urlPath
      : isFlat
        ? `${urlPath.replace(/\/$/, "")}.html`
        : posix.join(urlPath, "index.html");
  // A path that starts with a slash starts at the site's root, and not at the language's folder.
  const from = (folder: string, urlPath: string): string =>
    posix.join("/", urlPath.startsWith("/") ? "" : folder, urlPath).slice(1);
  const [slug] = isSection ? [] : stringsIn(fields.slug);
  const urlPath = posix.join(language.prefix, slug ? posix.join(posix.dirname(name), slug) : name).replace(/\s+/g, "-");
  const usual = settings.disablepathtolower === true ? urlPath : urlPath.toLowerCase();
  const [url] = stringsIn(fields.url);
  return {
    file,
    language,
    name,
    address: url ? pageAt(from(language.prefix, url), false) : pageAt(usual, isUgly && !isSection),
    aliases: stringsIn(fields.aliases).map((alias) => pageAt(from(posix.dirname(usual), alias), isUgly)),
    title: stringsIn([fields.linktitle, fields.title])[0],
    // Pages with no weight come last.
    weight: Number(fields.weight) || Number.MAX_SAFE_INTEGER,
  };
}
