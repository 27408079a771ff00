/** Finds a folder's pages and their sources. The layout uses this too, so it doesn't load the HTML parser. */
import { lstatSync } from "node:fs";
import path from "node:path";
import type { SourceFile } from "../../../source/file.js";
import type { SourceReader } from "../../../source/reader.js";
import { groupedBy } from "../../../util/groups.js";

export const PAGE_NAME = /\.html?$/i;
export const INDEX_NAME = /^index\.html?$/i;

const DEEPEST_PAGE = 12;
/** A site that bdoc built has this folder at its root. */
const OWN_ASSETS = "bdoc-assets";
const SOURCE_ENDINGS = [".rst", ".rest", ".qbk", ".adoc", ".asciidoc", ".md", ".xml", ".docbook", ".txt"];
const OPENINGS = new Map([
  [".xml", /<(?:article|book|chapter|section|library)[\s>]/],
  [".qbk", /\[(?:article|book|chapter|library|part|appendix|preface|reference|set)\s/],
  [".txt", /^\.\. [\w-]+::/m],
]);
/** The fraction of a source's words that must occur in its page. The rest is assumed to be markup. */
const MIN_SHARED_WORDS = 0.6;

/** The files under a folder, except hidden files and bdoc's own output. */
export function filesUnder(folder: string, files: SourceReader, depth = DEEPEST_PAGE): string[] {
  const names = files.list(folder);
  if (depth === 0 || (depth < DEEPEST_PAGE && names.includes(OWN_ASSETS))) return [];
  return names
    .filter((name) => !name.startsWith(".") && name !== "node_modules")
    .map((name) => path.join(folder, name))
    .flatMap((entry) => (files.isFile(entry) ? entry : isLink(entry) ? [] : filesUnder(entry, files, depth - 1)));
}

/** Symbolic links to folders are not followed, since they could form a loop. */
function isLink(folder: string): boolean {
  return lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink() ?? true;
}

/** Whether a file belongs to a project inside this one, which has a `doc` folder of its own. */
export function isInInnerProject(file: string, folder: string, files: SourceReader): boolean {
  const [first = "", ...rest] = path.relative(folder, file).split(path.sep);
  return rest.length > 0 && files.isFolder(path.join(folder, first, "doc"));
}

export function indexAbove(folder: string, files: SourceReader): SourceFile | undefined {
  const file = files.find("../index.html", [folder]) ?? files.find("../index.htm", [folder]);
  return file === undefined ? undefined : files.peek(file);
}

/** Maps each generated page to its source: a file with the same stem and similar text, beside it or one folder down. */
export function sourcesOfPages(all: readonly string[], files: SourceReader): Map<string, string> {
  const candidates = groupedBy(
    all.filter((file) => SOURCE_ENDINGS.includes(path.extname(file))),
    (file) => path.parse(file).name,
  );
  const sources = new Map<string, string>();
  for (const page of all.filter((file) => PAGE_NAME.test(file))) {
    const { dir, name } = path.parse(page);
    const source = candidates
      .get(name)
      ?.find(
        (file) => [path.dirname(file), path.dirname(path.dirname(file))].includes(dir) && isSourceOf(page, file, files),
      );
    if (source) sources.set(page, source);
  }
  return sources;
}

function isSourceOf(page: string, source: string, files: SourceReader): boolean {
  const written = files.peek(source)?.text ?? "";
  if (OPENINGS.get(path.extname(source))?.test(written) === false) return false;
  const shown = vocabularyOf(files.peek(page)?.text ?? "");
  const words = [...vocabularyOf(written)];
  return words.length > 0 && words.filter((word) => shown.has(word)).length >= MIN_SHARED_WORDS * words.length;
}

function vocabularyOf(text: string): Set<string> {
  return new Set(text.replace(/<[^<>]*>/g, " ").match(/\p{L}{4,}/gu));
}
