/** Finds the documents in a folder that has no settings: one manual, several side by side, or a site of pages. */
import path from "node:path";
import { inclusionsOf, indexPageIn, PAGE_ENDING, pagesAmong, sourcesUnder } from "../../frontends/pages/files.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import { UsageError } from "../../source/diagnostics.js";
import { foldersUpFrom, isInside, portableRelative } from "../../source/paths.js";
import { defaultFolder, plainDocument } from "../plan.js";
import { frontEndFor } from "../registry.js";
import type { FoundPlan, Layout, LayoutContext } from "./layout.js";
import { docFoldersIn, isDocFolder } from "./places.js";
import { type Published, publishedDocs } from "./published.js";

const DEEPEST_MANUAL = 3;
/** Every format's way to take in another file has one of these words before the file's name. */
const INCLUSION = /(?:include|import|SYSTEM)\b[\s\S]{0,200}?([\w./-]{1,200}\.[a-z]{2,9})\b(?![\w./-])/gi;
const XML_PART = /^[^<]*(?:<[?!][^<]*)*<(?:section|concept)\b/;
/** What any repository has, whatever its docs are. */
const HOUSEKEEPING =
  /^(?:readme|change(?:s|log)|news|licen[cs]e|copying|authors|contribut\w+|code.of.conduct|security|todo|cmakelists)\b/i;

/** The whole documents under a folder, nearest the top first. */
export interface Survey {
  folder: string;
  /** Those that are a book by themselves. */
  manuals: string[];
  pages: string[];
}

export const find: Layout["find"] = (root, context) => {
  const survey = surveyDocs(root, context);
  if (survey) return planOf(survey, root, publishedDocs(root, context.files));
  const [readme, ...others] = surveyOf(root, context).pages.filter((page) => path.dirname(page) === root);
  if (readme === undefined) return undefined;
  // With a folder of docs about, the docs are something that bdoc can't read, and a README mustn't pass for them.
  const hasOtherDocs = isDocFolder(root)
    ? sourcesUnder(root, context.files).length > others.length + 1
    : docFoldersIn(root, context.files).length > 0;
  const name = path.relative(process.cwd(), indexPageIn(root, [readme, ...others]) ?? readme);
  if (hasOtherDocs) throw new UsageError(`found no docs that bdoc reads in ${root}; to build ${name} alone, name it`);
  return planOf({ folder: root, manuals: [], pages: [readme, ...others] }, root, {});
};

/** A repository's root stands for its folder of docs, unless a manual or an index stands in the root itself. */
export function surveyDocs(root: string, context: LayoutContext): Survey | undefined {
  const isTelling = ({ manuals, pages }: Survey): boolean =>
    manuals.length > 0 || pages.some((page) => !HOUSEKEEPING.test(path.basename(page)));
  const inner = isDocFolder(root) ? [] : docFoldersIn(root, context.files);
  const top = surveyOf(root, context, 1);
  const isWhole = top.manuals.length > 0 || top.pages.some((page) => /^index\./i.test(path.basename(page)));
  for (const folder of isWhole || inner.length === 0 ? [root] : inner) {
    const survey = surveyOf(folder, context);
    if (isTelling(survey)) return survey;
  }
  return undefined;
}

function surveyOf(folder: string, { registry, files }: LayoutContext, depth?: number): Survey {
  const textOf = (file: string): string => files.peek(file)?.text ?? "";
  const isWhole = (file: string): boolean => (frontEndFor(file, registry)?.opening ?? /\S/).test(textOf(file));
  const sources = sourcesUnder(folder, files, depth)
    .filter((file) => frontEndFor(file, registry) && !/\.html?$/i.test(file))
    .sort((a, b) => depthOf(a) - depthOf(b));
  const others = sources.filter((file) => !PAGE_ENDING.test(file) && depthOf(file) - depthOf(folder) <= DEEPEST_MANUAL);
  const partsOf = (file: string): string[] =>
    [...textOf(file).matchAll(INCLUSION)]
      .map(([, name = ""]) => path.resolve(path.dirname(file), name))
      .filter((part) => part !== file);
  const parts = new Set(others.flatMap(partsOf));
  const whole = others.filter((file) => !parts.has(file) && isWhole(file));
  // Beside a book, a section that nothing includes is a leftover.
  const titled = whole.filter((file) => !/\.xml$/i.test(file) || !XML_PART.test(textOf(file)));
  const books = (titled.length > 0 ? titled : whole).sort((a, b) => partsOf(b).length - partsOf(a).length);
  const assembled = new Set(books.filter((file) => /\.toc$/i.test(file)).map((file) => path.dirname(file)));
  const pages = pagesAmong(sources, files).filter((page) => !assembled.has(path.dirname(page)) && isWhole(page));
  const telling = [...books, ...pages].filter((file) => !HOUSEKEEPING.test(path.basename(file)));
  const nearest = nearestTop(telling);
  const [only, second] = nearest;
  const gathers = (page: string): boolean =>
    inclusionsOf(page, files).some((part) => PAGE_ENDING.test(part)) || /^\.\. +toctree ?::/m.test(textOf(page));
  const gatherer = nearest.find((page) => (!second && gathers(page)) || /^\.\. +toctree ?::/m.test(textOf(page)));
  if (gatherer) return { folder, manuals: [gatherer], pages: [] };
  if (only && (telling.length === 1 ? !isLinkedFromReadme(only, pages, textOf) : nearest.every(isBook(books))))
    return { folder, manuals: nearest, pages: [] };
  return { folder: books.length > 0 ? folder : commonFolder(pages, folder), manuals: nearestTop(books), pages };
}

/** The site starts where its pages do, as in `doc/markdown`. */
function commonFolder(pages: string[], outermost: string): string {
  const above = [...foldersUpFrom(path.dirname(pages[0] ?? path.join(outermost, "page")))];
  return above.find((folder) => pages.every((page) => isInside(folder, page))) ?? outermost;
}

function isBook(books: string[]): (file: string) => boolean {
  return (file) => books.includes(file);
}

function isLinkedFromReadme(file: string, pages: string[], textOf: (file: string) => string): boolean {
  const link = `${path.basename(file)})`;
  return pages.includes(file) && pages.some((page) => page !== file && textOf(page).includes(link));
}

export function planOf({ folder, manuals, pages }: Survey, root: string, published: Published): FoundPlan {
  const shown = (file: string): string => portableRelative(root, file) || ".";
  const wanted = published.front && path.parse(published.front).name;
  const isFront = (file: string): boolean => path.parse(file).name === (wanted ?? "index");
  const site = pages.length > 1 ? [folder] : pages;
  const front = pages.find(isFront);
  // A manual that's named as the front page is was an earlier form of it.
  const others = manuals.filter((manual) => !(front && isFront(manual)));
  const sources = [...site, ...others].sort((a, b) => Number(isFront(b)) - Number(isFront(a)));
  const documents = sources.map((source, position): DocumentSettings => {
    const document = { ...plainDocument(source), folder: defaultFolder(source, position) };
    if (source !== folder) return document;
    const frontPage = front && portableRelative(folder, front).replace(PAGE_ENDING, "");
    return { ...document, format: "pages", options: frontPage && frontPage !== "index" ? { frontPage } : {} };
  });
  const names = sources.map((source) =>
    source === folder ? `${pages.length} pages${folder === root ? "" : ` in ${shown(folder)}`}` : shown(source),
  );
  const what = sources.length > 1 ? `${names.join(", ")}: manuals side by side` : names.join("");
  const why = sources.length > 1 ? "" : pages.length > 1 ? ", which make one site" : ", the only whole document";
  const led = front && wanted && pages.length > 1 ? `; ${published.toldBy} leads to ${shown(front)}` : "";
  return {
    documents,
    title: pages.length > 1 ? published.name : undefined,
    found: what + why + led,
  };
}

function nearestTop(files: string[]): string[] {
  const least = files.reduce((depth, file) => Math.min(depth, depthOf(file)), Infinity);
  return files.filter((file) => depthOf(file) === least);
}

function depthOf(file: string): number {
  return file.split(path.sep).length;
}
