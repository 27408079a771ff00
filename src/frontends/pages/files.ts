/** Which files of a folder are pages. */
import path from "node:path";
import type { SourceReader } from "../../source/reader.js";

export const PAGE_ENDING = /\.(?:md|markdown|re?st|adoc|asciidoc)$/i;
/** Where tools put what they make, and where projects keep the work of others. */
const NOT_SOURCES = /^(?:\..*|_.*|html|bdoc-html|bin(?:\.v2)?|build|node_modules|v?env|third[_-]?party|vendor)$/i;
const DEEPEST = 8;
/** How reStructuredText, AsciiDoc, mdBook and Jekyll take in another file. */
const INCLUSION = /^[ \t]*(?:\.\. +include ?:: +|include::|\{\{ *#include +|\{% *include_relative +)([^\s[:}]+)/gm;

export function isIndexPage(file: string): boolean {
  return /^(?:_?index|readme)\.\w+$/i.test(path.basename(file));
}

/** The page that stands for a folder: its index, or else its README. */
export function indexPageIn(folder: string, pages: readonly string[]): string | undefined {
  const own = pages.filter((page) => path.dirname(page) === folder && isIndexPage(page));
  return own.find((page) => /index/i.test(path.basename(page))) ?? own[0];
}

/** The files under a folder, but for those in folders that hold no sources. */
export function sourcesUnder(folder: string, files: SourceReader, depth = DEEPEST): string[] {
  return files.list(folder).flatMap((name) => {
    const entry = path.join(folder, name);
    if (!NOT_SOURCES.test(name)) return files.isFolder(entry) ? inner(entry) : [entry];
    return isIndexPage(name) ? [entry] : [];
  });
  function inner(entry: string): string[] {
    return depth > 1 ? sourcesUnder(entry, files, depth - 1) : [];
  }
}

/** Leaves out the files that are only parts of others. */
export function pagesAmong(sources: readonly string[], files: SourceReader): string[] {
  const pages = sources.filter((file) => PAGE_ENDING.test(file) && files.isFile(file));
  const parts = new Set(pages.flatMap((page) => inclusionsOf(page, files)));
  return pages.filter((page) => !parts.has(page));
}

export function inclusionsOf(page: string, files: SourceReader): string[] {
  const names = [...(files.peek(page)?.text ?? "").matchAll(INCLUSION)];
  return names.map(([, name = ""]) => path.resolve(path.dirname(page), name)).filter((file) => file !== page);
}
