/** A book for mdBook or GitBook: `SUMMARY.md` lists its pages, and `book.toml` may hold its settings. */
import path, { posix } from "node:path";
import { isRelativeUrl, splitUrl } from "../../ast/urls.js";
import type { ParseContext } from "../../plugin/types.js";
import { Refusal } from "../../source/diagnostics.js";
import type { SourceFile } from "../../source/file.js";
import { enforceLimit } from "../../source/limits.js";
import { startOf } from "../../source/origin.js";
import type { Entry, Site } from "./site.js";

const HEADING = /^#+[ \t]+(.*)/;
const ITEM = /^([ \t]*)(?:([-*+]|\d+[.)])[ \t]+)?(?:\[(.*)\]\( *(?:<([^>]*)>|([^\s)]*))[^)]*\)|(\S.*))/;

interface BookSettings {
  book?: { title?: unknown; src?: unknown };
  output?: { html?: { redirect?: Record<string, unknown> } };
}

export function summarySite(summary: SourceFile, { files }: ParseContext): Site {
  const folder = path.dirname(summary.path);
  const navigation = summaryIn(summary);
  // GitBook opens with the README, whether it's listed or not.
  const readme = files.find("README.md", [folder]);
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
  const title = typeof book?.title === "string" ? book.title : undefined;
  return { ...summarySite(summary, context), pages: [], front: undefined, title, redirects };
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
export function summaryIn({ path: file, text }: SourceFile): Entry[] {
  const top: Entry[] = [];
  let part = top;
  let open: { indent: number; children: Entry[] }[] = [];
  let isFirst = true;
  const lines = text.replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) => comment.replace(/.+/g, "")).split("\n");
  for (const [index, line] of lines.entries()) {
    const origin = { file, line: index + 1, column: 1 };
    const heading = HEADING.exec(line)?.[1];
    const [, space = "", marker, words, bracketed, url = bracketed, label] = ITEM.exec(line) ?? [];
    if (heading !== undefined && !isFirst) {
      [part, open] = [[], []];
      top.push({ title: plain(heading), children: part, origin });
    } else if (marker || words !== undefined) {
      const indent = space.replaceAll("\t", "    ").length;
      open = marker ? open.filter((outer) => outer.indent < indent) : [];
      enforceLimit("nesting", open.length, origin);
      const entry: Entry = { title: plain(words ?? label ?? ""), ...placeOf(url, file), children: [], origin };
      (open.at(-1)?.children ?? (marker ? part : top)).push(entry);
      if (marker) open.push({ indent, children: entry.children });
    }
    isFirst &&= line.trim() === "";
  }
  return top;
}

/** A draft has an empty address. */
function placeOf(url: string | undefined, summary: string): Pick<Entry, "file" | "url"> {
  if (!url) return {};
  const isFile = isRelativeUrl(url) || /^\/[^/]/.test(url);
  return isFile ? { file: path.join(path.dirname(summary), splitUrl(url).file) } : { url };
}

function plain(title: string): string {
  return title.replace(/\\(\W)|[`*]/g, "$1").trim();
}
