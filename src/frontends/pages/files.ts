/** Which files of a folder are pages. */
import path from "node:path";
import type { SourceReader } from "../../source/reader.js";

export const PAGE_ENDING = /\.(?:md|markdown|re?st|adoc|asciidoc)$/i;
/** Hidden files, and the output folders of tools. */
const NOT_SOURCES = /^(?:\..*|_build|_site|html|bdoc-html|bin\.v2|node_modules)$/i;
/** In a docs folder, these names may be topics. Elsewhere they hold build output or third-party code. */
const DOUBTFUL = /^(?:bin|build|v?env|third[_-]?party|vendor)$/i;
const TOOL_MARKS = ["CMakeCache.txt", "CACHEDIR.TAG", "pyvenv.cfg", ".buildinfo", "doctrees", "bundle", "modules.txt"];
const IN_DOCS = /(?:^|[\\/])(?:docs?|documentation|manual|guide)(?:[\\/]|$)/i;
const DEEPEST = 8;

/** For each format: its include syntax, and its listings, in which an include is only displayed. */
const INCLUSIONS = [
  {
    ending: /\.re?st$/i,
    inclusion: /^[ \t]*\.\. +include ?:: +(\S+)(?![^\n]*(?:\n[ \t]+:[^\n]*)*\n[ \t]+:(?:literal|code):)(?=\s|$)/gm,
    listing: /^( *)(?:\.\. +(?:code|code-block|sourcecode)::.*|(?!\.\. )(?:\S.*)?::)[ \t]*\n(?:(?:\1[ \t].*)?\n)*/gm,
  },
  {
    ending: /\.(?:adoc|asciidoc)$/i,
    inclusion: /^include::([^\s[]+)/gm,
    listing: /^(-{4,}|\.{4,}|\/{4,}|```)[\w+]*\n(?:.*\n)*?\1$/gm,
  },
  {
    ending: /./,
    inclusion: /^[ \t]*(?:\{\{ *#include +|\{% *include_relative +)([^\s:}]+)/gm,
    listing: /^[ \t]*(`{3,}|~{3,}).*\n(?:.*\n)*?[ \t]*\1/gm,
  },
];

export function isIndexPage(file: string): boolean {
  return /^(?:_?index|readme)\.\w+$/i.test(path.basename(file));
}

/** A folder's index page, or else its README. */
export function indexPageIn(folder: string, pages: readonly string[]): string | undefined {
  const own = pages.filter((page) => path.dirname(page) === folder && isIndexPage(page));
  return own.find((page) => /index/i.test(path.basename(page))) ?? own[0];
}

/** The files under a folder, skipping folders that hold no sources. Calls `leftOut` for each uncertain omission. */
export function sourcesUnder(
  top: string,
  files: SourceReader,
  depth = DEEPEST,
  leftOut?: (entry: string) => void,
): string[] {
  const under = (folder: string, levels: number): string[] =>
    files.list(folder).flatMap((name) => {
      const entry = path.join(folder, name);
      if (NOT_SOURCES.test(name)) return [];
      const isFolder = files.isFolder(entry);
      if (isFolder && DOUBTFUL.test(name) && files.list(entry).some((inner) => TOOL_MARKS.includes(inner))) return [];
      const isDoubtful = isFolder && DOUBTFUL.test(name) && !IN_DOCS.test(path.relative(path.dirname(top), folder));
      if (!isDoubtful && (!name.startsWith("_") || isIndexPage(name)) && (!isFolder || levels > 1))
        return isFolder ? under(entry, levels - 1) : [entry];
      leftOut?.(entry);
      return [];
    });
  return under(top, depth);
}

/** The pages among some sources, without the files that other pages include. */
export function pagesAmong(sources: readonly string[], files: SourceReader): string[] {
  const pages = sources.filter((file) => PAGE_ENDING.test(file) && files.isFile(file));
  const parts = new Set(pages.flatMap((page) => inclusionsOf(page, files)));
  return pages.filter((page) => !parts.has(page));
}

export function inclusionsOf(page: string, files: SourceReader): string[] {
  const text = files.peek(page)?.text ?? "";
  const syntax = INCLUSIONS.find(({ ending }) => ending.test(page));
  if (!syntax || !text.includes("include")) return [];
  const names = [...text.replace(syntax.listing, "").matchAll(syntax.inclusion)];
  return names.map(([, name = ""]) => path.resolve(path.dirname(page), name)).filter((file) => file !== page);
}
