/** A folder of HTML pages that are sources themselves, not another tool's output. */
import path from "node:path";
import {
  filesUnder,
  INDEX_NAME,
  indexAbove,
  isInInnerProject,
  PAGE_NAME,
  sourcesOfPages,
} from "../../frontends/html/folder/files.js";
import type { SourceReader } from "../../source/reader.js";
import { groupedBy } from "../../util/groups.js";
import { isInside, portableRelative } from "../../util/paths.js";
import { defaultOutput } from "../output.js";
import { plainDocument } from "../plan.js";
import { frontEndFor } from "../registry.js";
import type { FoundPlan, Layout, LayoutContext } from "./layout.js";

const DOC_FOLDERS = ["doc", "docs", "documentation"];
const REDIRECT = /<meta\s[^<>]*http-equiv\s*=\s*["']?refresh/i;
/** Matches the output of the tools whose sources bdoc reads itself. */
const GENERATED =
  /<meta\s(?=[^<>]*\bgenerator\b)[^<>]*\b(?:docbook|docutils|sphinx|asciidoc|antora|doxygen|pandoc|mkdocs|mdbook|bdoc)|_static\/(?:doctools|documentation_options)\.js/i;
const OWN_PAGE = /<meta name="generator" content="bdoc">/;
const ABOUT_THE_PROJECT = /^(?:readme|license|licence|copying|changelog|changes|contributing|todo|authors)\b/i;
const LINK_TO_SIBLING = /(?<=href=["']?(?:\.\/)?)\w[\w.-]*\.html?/gi;
const FRONT_NAMES = /^(?:default|main|home|contents?|toc|overview|intro(?:duction)?|manual|readme)$/i;

export const find: Layout["find"] = (root, context) => {
  const { files } = context;
  const docs = DOC_FOLDERS.map((name) => path.join(root, name));
  const pagesIn = (folder: string): string[] =>
    files
      .list(folder)
      .flatMap((name) => (PAGE_NAME.test(name) ? path.join(folder, name) : []))
      .filter((page) => files.isFile(page) && !has(page, OWN_PAGE, files));
  const hasContent = (folder: string): boolean => pagesIn(folder).some((page) => !has(page, REDIRECT, files));
  const htmlFoldersIn = (place: string): string[] =>
    files.list(place).flatMap((name) => (/(?:^|\.)html$/.test(name) ? path.join(place, name) : []));
  // A library's root often has only a page that redirects to its docs.
  const folder =
    [root, ...docs].find(hasContent) ??
    [...docs, root].find((place) => pagesIn(place).length > 0) ??
    [root, ...docs].flatMap(htmlFoldersIn).find(hasContent);
  return folder === undefined ? undefined : planFor(frontAmong(pagesIn(folder), files), root, context);
};

function planFor(front: string, root: string, context: LayoutContext): FoundPlan | undefined {
  const { files } = context;
  const folder = path.dirname(front);
  const all = filesUnder(root, files).filter((file) => !isInInnerProject(file, root, files));
  const pages = all.filter((file) => PAGE_NAME.test(file) && isInside(folder, file) && !has(file, REDIRECT, files));
  if (pages.length === 0 || !outweighSources(pages, all, context)) return undefined;
  const home = path.basename(folder) === "html" && folder !== root ? path.dirname(folder) : folder;
  const isTaken = pages.some((page) => isInside(path.join(home, "html"), page));
  return {
    documents: [{ ...plainDocument(front), format: "html-pages" }],
    output: isTaken ? path.join(home, "bdoc-html") : defaultOutput(home),
    found: `${pages.length === 1 ? "a page" : `${pages.length} pages`} of HTML, from ${portableRelative(root, front)}`,
  };
}

/** Whether the HTML pages hold more text than the documents in other formats around them. */
function outweighSources(pages: string[], all: string[], { files, registry }: LayoutContext): boolean {
  const textOf = (file: string): string => files.peek(file)?.text ?? "";
  const isStandalone = (file: string): boolean => (frontEndFor(file, registry)?.opening ?? /\S/).test(textOf(file));
  const others = all.filter(
    (file) => !PAGE_NAME.test(file) && frontEndFor(file, registry) && (!file.endsWith(".txt") || isStandalone(file)),
  );
  const sources = sourcesOfPages(all, files);
  const written = pages.filter((page) => !sources.has(page) && !has(page, GENERATED, files));
  // All pages are generated. Use them only if their sources are gone.
  if (written.length === 0)
    return !others.some((file) => !ABOUT_THE_PROJECT.test(path.basename(file)) && isStandalone(file));
  // The files beside a page's source count as parts of it, unless that folder also has hand-written pages.
  const paired = new Set(sources.values());
  const pageFolders = new Set(written.map((page) => path.dirname(page)));
  const partFolders = new Set([...paired].map((file) => path.dirname(file)).filter((one) => !pageFolders.has(one)));
  const unpaired = others.filter((file) => !paired.has(file) && !partFolders.has(path.dirname(file)));
  const sizeOf = (some: string[]): number =>
    some.reduce((sum, file) => sum + textOf(file).replace(/<[^<>]*>|\s+/g, "").length, 0);
  return sizeOf(written) > sizeOf(unpaired);
}

/**
 * Picks the front page. In order: the index, the first page that the parent folder's index names, a page with a usual
 * front page name, the page that most pages link to first, and the page with the most links.
 */
function frontAmong(pages: string[], files: SourceReader): string {
  const folder = path.dirname(pages[0] as string);
  const above = indexAbove(folder, files)?.text ?? "";
  const placeAbove = (page: string): number => above.indexOf(`${path.basename(folder)}/${path.basename(page)}`);
  const linksFrom = (page: string): string[] => files.peek(page)?.text.match(LINK_TO_SIBLING) ?? [];
  const firstLinks = groupedBy(pages, (page) => linksFrom(page)[0]);
  const weightOf = (page: string): number => {
    const votes = firstLinks.get(path.basename(page))?.length ?? 0;
    return votes * 2 > pages.length ? Number.POSITIVE_INFINITY : new Set(linksFrom(page)).size;
  };
  return (
    pages.findLast((page) => INDEX_NAME.test(path.basename(page))) ??
    pages.filter((page) => placeAbove(page) >= 0).sort((one, other) => placeAbove(one) - placeAbove(other))[0] ??
    pages.find((page) => FRONT_NAMES.test(path.parse(page).name)) ??
    pages.reduce((best, page) => (weightOf(page) > weightOf(best) ? page : best))
  );
}

function has(page: string, sign: RegExp, files: SourceReader): boolean {
  return sign.test(files.peek(page)?.text ?? "");
}
