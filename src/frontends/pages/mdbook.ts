/** A book for mdBook, from its `book.toml`. */
import path, { posix } from "node:path";
import { isRelativeUrl } from "../../ast/urls.js";
import { keysIn, readSettingsFile, type SettingsFile, valueAt } from "../../data-files/settings-file.js";
import { languageTagIn, stringsIn, tableIn } from "../../data-files/tables.js";
import { SettingTable } from "../../plugin/setting-table.js";
import type { Context, MarkdownExtension, ParseContext } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import { filesNamedBy, type Outline, type Site } from "./site.js";
import { summarySite } from "./summary.js";

const HTML = (names: string): string => names.replace(/\S+/g, "output.html.$&");
const SETTINGS = new SettingTable("the mdBook setting", {
  read: `book.authors book.language book.src book.title preprocessor.admonish preprocessor.alerts preprocessor.index
    preprocessor.katex preprocessor.links ${HTML("additional-css code curly-quotes mathjax-support redirect smart-punctuation")}`,
  harmless: `book.description book.multilingual build.build-dir build.create-missing build.extra-watch-dirs rust
    output.epub output.katex output.linkcheck* output.markdown output.pandoc output.pdf
    ${HTML(`admonitions cname copy-fonts default-theme edit-url-template fold git-repository-* google-analytics hash-files
      input-404 no-section-label playground playpen preferred-dark-theme print search sidebar-header-nav site-url theme`)}`,
});
const GROUPS = ["book", "build", "preprocessor", "output", "output.html"];
const SWITCHES: [setting: string, MarkdownExtension][] = [
  ["preprocessor.katex", "maths"],
  ["output.html.mathjax-support", "maths"],
  ["output.html.smart-punctuation", "typography"],
  ["output.html.curly-quotes", "typography"],
];
/** Settings that bdoc supports only with these values. */
const USUAL: Record<string, unknown> = { "book.text-direction": "ltr", "build.use-default-preprocessors": true };

export async function outlineOf(config: SourceFile, context: Pick<Context, "files" | "report">): Promise<Outline> {
  const settings = await readSettingsFile(config);
  const css = filesNamedBy(settings, ["output", "html", "additional-css"], [path.dirname(config.path)], context);
  return { folder: folderOf(config, settings), site: { css } };
}

function folderOf(config: SourceFile, { values }: SettingsFile): string {
  return path.resolve(config.path, "..", stringsIn(valueAt(values, ["book", "src"]))[0] ?? "src");
}

export async function mdBookSite(config: SourceFile, context: ParseContext): Promise<Site> {
  const settings = await readSettingsFile(config);
  const { values, placeOf } = settings;
  const at = (name: string): unknown => valueAt(values, name.split("."));
  for (const key of keysIn(values, GROUPS)) {
    const name = key.join(".");
    if (valueAt(values, key) !== USUAL[name]) SETTINGS.check(name, placeOf(key), context.report);
  }
  const folder = folderOf(config, settings);
  const summary = context.files.read(path.join(folder, "SUMMARY.md"), startOf(config.path));
  if (!summary) throw new Refusal(startOf(config.path), "site-settings", "a book needs a SUMMARY.md in its src folder");
  const redirects = Object.entries(tableIn(at("output.html.redirect"))).map(([old, now]) => {
    const url = String(now);
    const from = old.replace(/^\//, "");
    const to = isRelativeUrl(url) ? posix.join(posix.dirname(from), url) : url.replace(/^\/(?!\/)/, "");
    return { from, to, origin: placeOf(["output", "html", "redirect", old]) };
  });
  return {
    ...(await summarySite(summary, context)),
    pages: [],
    front: undefined,
    title: stringsIn(at("book.title"))[0],
    authors: stringsIn(at("book.authors")),
    language: languageTagIn(at("book.language")),
    redirects,
    host: {
      dialect: "mdbook",
      hidingMarks: tableIn(at("output.html.code.hidelines")),
      extensions: new Set(SWITCHES.flatMap(([name, extension]) => (at(name) ? extension : []))),
    },
  };
}
