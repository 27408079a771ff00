/** A book for mdBook, GitBook or Docsify: `SUMMARY.md` lists its pages, and `book.toml` may hold its settings. */
import path, { posix } from "node:path";
import type { Block, Link, ListItem } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import { collect } from "../../ast/walk.js";
import type { ParseContext } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import type { Entry, Site } from "./site.js";

interface BookSettings {
  book?: { title?: unknown; src?: unknown };
  output?: { html?: { redirect?: Record<string, unknown>; code?: { hidelines?: Record<string, unknown> } } };
}

export async function summarySite(summary: SourceFile, context: ParseContext): Promise<Site> {
  const folder = path.dirname(summary.path);
  const navigation = await summaryIn(summary, context);
  // GitBook opens with the README, whether it's listed or not.
  const readme = context.files.find("README.md", [folder]);
  return {
    folder,
    pages: readme ? [readme] : [],
    navigation,
    front: readme,
    host: { dialect: "mdbook" },
    addressOf: (name) => name.replace(/(^|\/)readme\.md$/i, "$1index.md").replace(/(?:\.\w+)?$/, ".html"),
  };
}

export async function mdBookSite(config: SourceFile, context: ParseContext): Promise<Site> {
  const { book, output } = await readSettings(config);
  const folder = path.resolve(path.dirname(config.path), String(book?.src ?? "src"));
  const summary = context.files.read(path.join(folder, "SUMMARY.md"), startOf(config.path));
  if (!summary) throw new Refusal(startOf(config.path), "site-settings", "a book needs a SUMMARY.md in its src folder");
  const redirects = Object.entries(output?.html?.redirect ?? {}).map(([old, now]): [string, string] => {
    const { file } = splitUrl(String(now));
    const address = file.startsWith("/") ? file : posix.join(posix.dirname(old), file);
    return [old.replace(/^\//, ""), path.join(folder, address.replace(/\.html$/, ".md"))];
  });
  const host = { dialect: "mdbook", hidingMarks: output?.html?.code?.hidelines } as const;
  const title = typeof book?.title === "string" ? book.title : undefined;
  return { ...(await summarySite(summary, context)), pages: [], front: undefined, title, redirects, host };
}

async function readSettings(config: SourceFile): Promise<BookSettings> {
  const { parse, TomlError } = await import("smol-toml");
  try {
    return parse(config.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason = ""] = error.message.split("\n");
    throw new Refusal({ file: config.path, line: error.line, column: error.column }, "site-settings", reason);
  }
}

/** Each link is a page, nested as its list is. A heading after the first names a part. */
export async function summaryIn(summary: SourceFile, context: ParseContext): Promise<Entry[]> {
  const top = await context.parse(summary, startOf(summary.path), { format: "markdown", dialect: "plain" });
  const entriesIn = (blocks: Block[]): Entry[] =>
    blocks.flatMap((block): Entry[] => {
      if (block.type === "list") return block.children.map(itemEntry);
      if (block.type === "paragraph") return collect(block, "link").map(linkEntry);
      if (block.type !== "section") return [];
      return [{ title: plainText(block.title), children: entriesIn(block.children), origin: block.origin }];
    });
  const itemEntry = ({ children: [first, ...rest], origin }: ListItem): Entry => {
    const [link] = first ? collect(first, "link") : [];
    const own = link ? linkEntry(link) : { title: plainText(first ? [first] : []), origin };
    return { ...own, children: entriesIn(rest) };
  };
  const linkEntry = ({ url, children, origin }: Link): Entry => ({
    title: plainText(children),
    ...placeOf(url, summary.path),
    children: [],
    origin,
  });
  return entriesIn(top?.children ?? []);
}

/** A draft has an empty address, and a folder stands for its README. */
function placeOf(url: string, summary: string): Pick<Entry, "file" | "url"> {
  if (!url) return {};
  if (!isRelativeUrl(url) && !/^\/(?!\/)/.test(url)) return { url };
  const name = splitUrl(url).file.replace(/\/$/, "/README.md");
  return { file: path.join(path.dirname(summary), path.extname(name) ? name : `${name}.md`) };
}
