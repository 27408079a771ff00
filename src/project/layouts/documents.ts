/** Finds the documents in a folder that has no settings: one manual, several side by side, or a site of pages. */
import path from "node:path";
import { indexPageIn, PAGE_ENDING, sourcesUnder } from "../../frontends/pages/files.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import { UsageError } from "../../source/diagnostics.js";
import type { SourceReader } from "../../source/reader.js";
import { portableRelative } from "../../util/paths.js";
import { defaultFolder, plainDocument } from "../plan.js";
import type { FoundPlan, Layout } from "./layout.js";
import { docFoldersIn, isDocFolder } from "./places.js";
import { type Published, publishedDocs } from "./published.js";
import { type Survey, surveyDocs, surveyOf } from "./survey.js";

export const find: Layout["find"] = (root, context) => {
  const survey = surveyDocs(root, context);
  if (survey) {
    const published = publishedDocs(root, context.files);
    return besideHtml(survey, root, published, context.files) ?? planOf(survey, root, published);
  }
  const [readme, ...others] = surveyOf(root, context).pages.filter((page) => path.dirname(page) === root);
  if (readme === undefined) return undefined;
  // If other docs exist, they are in a format that bdoc can't read. Building only the README would hide that.
  const hasOtherDocs = isDocFolder(root)
    ? sourcesUnder(root, context.files).length > others.length + 1
    : docFoldersIn(root, context.files).length > 0;
  const name = path.relative(process.cwd(), indexPageIn(root, [readme, ...others]) ?? readme);
  if (hasOtherDocs) throw new UsageError(`found no docs that bdoc reads in ${root}; to build ${name} alone, name it`);
  return planOf({ folder: root, manuals: [], pages: [readme, ...others] }, root, {});
};

/** A plan for HTML docs in which each manual is one page beside the front page. The manuals are only part of them. */
function besideHtml(
  { manuals, pages }: Survey,
  root: string,
  { front, name }: Published,
  files: SourceReader,
): FoundPlan | undefined {
  if (!front || !files.isFile(front) || pages.length > 0) return undefined;
  const stemOf = (file: string): string => path.parse(file).name;
  const isBeside = (manual: string): boolean =>
    stemOf(manual) !== stemOf(front) && files.isFile(path.join(front, "..", `${stemOf(manual)}.html`));
  if (!manuals.every(isBeside)) return undefined;
  const parts = manuals.map((manual) => ({ ...plainDocument(manual), options: { frontPage: stemOf(manual) } }));
  const [start, ...sources] = [front, ...manuals].map((file) => portableRelative(root, file));
  return {
    documents: [{ ...plainDocument(front), format: "html-pages" }, ...parts],
    title: name,
    found: `pages of HTML, from ${start}, and ${sources.join(", ")}`,
  };
}

export function planOf({ folder, manuals, pages }: Survey, root: string, published: Published): FoundPlan {
  const shown = (file: string): string => portableRelative(root, file) || ".";
  const wanted = published.front && path.parse(published.front).name;
  const isFront = (file: string): boolean => path.parse(file).name === (wanted ?? "index");
  const site = pages.length > 1 ? [folder] : pages;
  const front = pages.find(isFront);
  // A manual with the same name as the front page is an earlier version of that page.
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
  const led = front && wanted && pages.length > 1 ? `; ${published.frontNamedIn} leads to ${shown(front)}` : "";
  return {
    documents,
    title: pages.length > 1 ? published.name : undefined,
    found: what + why + led,
  };
}
