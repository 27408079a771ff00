/** Classifies the files of a folder that has no settings as manuals, pages, or files that those include. */
import path from "node:path";
import { inclusionsOf, PAGE_ENDING, pagesAmong, sourcesUnder } from "../../frontends/pages/files.js";
import type { SourceReader } from "../../source/reader.js";
import { foldersUpFrom, isInside } from "../../util/paths.js";
import { frontEndFor } from "../registry.js";
import type { LayoutContext } from "./layout.js";
import { docFoldersIn, isDocFolder } from "./places.js";

const DEEPEST_MANUAL = 3;
/** Matches an included file's name. Every format's include syntax has one of these words before the name. */
const INCLUSION = /(?:include|import|SYSTEM)\b[\s\S]{0,200}?([\w./-]{1,200}\.[a-z]{2,9})\b(?![\w./-])/gi;
const TOCTREE = /^\.\. +toctree ?::/m;
const XML_PART = /^[^<]*(?:<[?!][^<]*)*<(?:section|concept)\b/;
/** Files that any repository has, which say nothing about its docs. */
const HOUSEKEEPING =
  /^(?:readme|change(?:s|log)|news|licen[cs]e|copying|authors|contribut\w+|code.of.conduct|security|todo|agents|claude|cmakelists)\b/i;

/** The standalone documents under a folder, the shallowest first. */
export interface Survey {
  folder: string;
  /** The documents that are each a whole book. */
  manuals: string[];
  pages: string[];
}

/** Surveys a repository's docs folder, or the root itself if it has a manual or an index, or no docs folder. */
export function surveyDocs(root: string, context: LayoutContext): Survey | undefined {
  const inner = isDocFolder(root) ? [] : docFoldersIn(root, context.files);
  const top = surveyOf(root, context, 1);
  const isStandalone = [...top.manuals, ...top.pages].some(
    (file) => !PAGE_ENDING.test(file) || /^index\./i.test(path.basename(file)),
  );
  for (const folder of isStandalone || inner.length === 0 ? [root] : inner) {
    const survey = surveyOf(folder, context);
    if (survey.manuals.length > 0 || survey.pages.some(isDocumentation)) return survey;
  }
  return undefined;
}

export function surveyOf(folder: string, { registry, files }: LayoutContext, depth?: number): Survey {
  const isStandalone = (file: string): boolean =>
    (frontEndFor(file, registry)?.opening ?? /\S/).test(textOf(file, files));
  const sources = sourcesUnder(folder, files, depth)
    .filter((file) => frontEndFor(file, registry) && !/\.html?$/i.test(file))
    .sort((a, b) => depthOf(a) - depthOf(b));
  const others = sources.filter((file) => !PAGE_ENDING.test(file) && depthOf(file) - depthOf(folder) <= DEEPEST_MANUAL);
  const books = booksAmong(others, isStandalone, files);
  const assembled = new Set(books.filter((file) => /\.toc$/i.test(file)).map((file) => path.dirname(file)));
  const pages = pagesAmong(sources, files).filter((page) => !assembled.has(path.dirname(page)) && isStandalone(page));
  const manuals = manualsAlone(books, pages, files);
  if (manuals) return { folder, manuals, pages: [] };
  return { folder: books.length > 0 ? folder : commonFolder(pages, folder), manuals: nearestTop(books), pages };
}

/** The standalone documents that no other includes, sorted by their number of included files, most first. */
function booksAmong(sources: string[], isStandalone: (file: string) => boolean, files: SourceReader): string[] {
  const partsOf = (file: string): string[] =>
    [...textOf(file, files).matchAll(INCLUSION)]
      .map(([, name = ""]) => path.resolve(path.dirname(file), name))
      .filter((part) => part !== file);
  const parts = new Set(sources.flatMap(partsOf));
  const whole = sources.filter((file) => !parts.has(file) && isStandalone(file));
  // Beside a book, a section that nothing includes is a leftover.
  const titled = whole.filter((file) => !/\.xml$/i.test(file) || !XML_PART.test(textOf(file, files)));
  return (titled.length > 0 ? titled : whole).sort((a, b) => partsOf(b).length - partsOf(a).length);
}

/** The documents to build on their own, or `undefined` if the pages form a site. */
function manualsAlone(books: string[], pages: string[], files: SourceReader): string[] | undefined {
  const documents = [...books, ...pages].filter(isDocumentation);
  const nearest = nearestTop(documents);
  const [first] = nearest;
  if (first === undefined) return undefined;
  const root = nearest.find((page) => TOCTREE.test(textOf(page, files)));
  if (root) return [root];
  if (nearest.every((file) => books.includes(file))) return nearest;
  // A page may include one file of shared definitions. A manual includes several chapters.
  const chapters = inclusionsOf(first, files).filter((part) => PAGE_ENDING.test(part));
  if (nearest.length === 1 && chapters.length > 1) return nearest;
  const isLinked = pages.some(
    (page) => page !== first && [")", "#"].some((end) => textOf(page, files).includes(path.basename(first) + end)),
  );
  return documents.length === 1 && !isLinked ? nearest : undefined;
}

/** The deepest folder that contains all the pages, such as `doc/markdown`. */
function commonFolder(pages: string[], outermost: string): string {
  const above = [...foldersUpFrom(path.dirname(pages[0] ?? path.join(outermost, "page")))];
  return above.find((folder) => pages.every((page) => isInside(folder, page))) ?? outermost;
}

function isDocumentation(file: string): boolean {
  return !HOUSEKEEPING.test(path.basename(file));
}

function textOf(file: string, files: SourceReader): string {
  return files.peek(file)?.text ?? "";
}

function nearestTop(files: string[]): string[] {
  const least = files.reduce((depth, file) => Math.min(depth, depthOf(file)), Infinity);
  return files.filter((file) => depthOf(file) === least);
}

function depthOf(file: string): number {
  return file.split(path.sep).length;
}
