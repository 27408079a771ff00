/** Builds the manual's outline from a `.toc` file and the first line of each page beside it. */
import path from "node:path";
import type { ParseContext } from "../../../plugin/types.js";
import type { Reporter } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { enforceLimit } from "../../../source/limits.js";
import { type Origin, startOf } from "../../../source/origin.js";
import { didYouMean } from "../../../util/suggest.js";
import { hasText, linesOf } from "../lines.js";

/** The encoding of the pages that aren't UTF-8. */
export function encodingOf({ document }: ParseContext): string {
  return document.options?.encoding || "latin1";
}

/** A line of the `.toc` file. */
export interface Chapter {
  /** The titles of its parent chapters, followed by its own. */
  titles: string[];
  introduction?: SourceFile;
  entries: Entry[];
  origin: Origin;
}

/** A page whose first line gives its chapter, name and order: `.. Chapter/Subchapter//name |30`. */
export interface Entry {
  name: string;
  order: number;
  isConcept: boolean;
  source: SourceFile;
}

const PLACEMENT_LINE = /^\.\. (\w[^:]*?)\/\/([^|]+)(?:\| *(\d+) *)?$/;

export function planManual(toc: SourceFile, context: ParseContext): { front?: SourceFile; chapters: Chapter[] } {
  const { files, report } = context;
  const folder = path.dirname(toc.path);
  const names = files.list(folder).filter((name) => path.extname(name).toLowerCase() === ".rst");
  const unplaced = new Map<string, SourceFile>();
  for (const name of names) {
    const source = files.read(path.join(folder, name), startOf(toc.path), encodingOf(context));
    if (source) unplaced.set(path.parse(name).name, source);
  }
  const take = (stem: string): SourceFile | undefined => {
    const source = unplaced.get(stem);
    if (source && PLACEMENT_LINE.test(source.line(1) ?? "")) return undefined;
    unplaced.delete(stem);
    return source;
  };

  const front = take(path.parse(toc.path).name);
  const chapters = new Map<string, Chapter>();
  for (const { text, origin } of linesOf(toc.text, startOf(toc.path)).filter(hasText)) {
    const titles = text.split("/").map((title) => title.trim());
    enforceLimit("nesting", titles.length, origin);
    const introduction = take(titles.map((title) => title.split(" ", 1)).join("-"));
    if (chapters.has(titles.join("/"))) report.warning(origin, "duplicate-section", "this section is listed again");
    else chapters.set(titles.join("/"), { titles, introduction, entries: [], origin });
  }

  for (const source of unplaced.values()) addToChapter(source, chapters, report);
  for (const { entries } of chapters.values()) entries.sort((a, b) => a.order - b.order || byName(a, b));
  return { front, chapters: [...chapters.values()] };
}

/** Adds a page to the chapter that its first line names. */
function addToChapter(source: SourceFile, chapters: ReadonlyMap<string, Chapter>, report: Reporter): void {
  const [, place = "", name = "", order = "0"] = PLACEMENT_LINE.exec(source.line(1)?.trimEnd() ?? "") ?? [];
  const chapter = chapters.get(place);
  const origin = startOf(source.path);
  if (chapter) {
    const isConcept = chapter.titles.at(-1) === "Concepts";
    chapter.entries.push({ name: name.trim(), order: Number(order), isConcept, source });
  } else if (place) {
    report.warning(origin, "unfiled-page", `there is no section "${place}"${didYouMean(place, chapters.keys())}`);
  } else {
    const message = `the manual leaves this file out, as it doesn't start with ".. Section//name"`;
    report.note(origin, "unfiled-page", message);
  }
}

export function byName(a: Entry, b: Entry): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}
