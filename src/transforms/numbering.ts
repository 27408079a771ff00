import { documentOf, type IndexEntry } from "../ast/node-index.js";
import type { Figure, Listing, Node, Section, Table } from "../ast/nodes.js";
import { subsectionsOf } from "../ast/outline.js";
import { type DocumentOptions, optionsOf } from "../plugin/options.js";
import { groupedBy } from "../util/groups.js";
import { documentsOf } from "./documents.js";
import type { IndexedPass } from "./indexed-pass.js";
import { letters, roman } from "./numerals.js";

/** Numbers parts, chapters and appendices, and the tables, figures and numbered listings that have a title. */
export const numbering: IndexedPass =
  ({ settings }) =>
  (tree, nodes) => {
    const entries = groupedBy(nodes.ofType("section", "table", "figure", "listing"), documentOf);
    for (const [top, document] of documentsOf(tree, settings)) {
      const options = optionsOf(document);
      numberDocument(top, entries.get(top) ?? [], options);
      if (options.numberSections) numberSections(top, "", options.numberedDepth);
    }
  };

const NUMERALS: Partial<Record<Section["kind"], (count: number) => string>> = {
  part: roman,
  chapter: String,
  appendix: letters,
};

function numberDocument(top: Section, entries: IndexEntry[], options: DocumentOptions): void {
  const isNumbered: Partial<Record<Section["kind"], boolean>> = {
    part: options.numberParts,
    chapter: options.numberChapters,
    appendix: options.numberAppendices,
  };
  const counts = new Map<string, number>();
  const next = (series: string): number => {
    counts.set(series, (counts.get(series) ?? 0) + 1);
    return counts.get(series) ?? 1;
  };
  for (const { node, ancestors } of entries) {
    if ("label" in node && node.label !== undefined) continue;
    if (node.type === "section" && node !== top) {
      const numeral = NUMERALS[node.kind];
      if (numeral && isNumbered[node.kind]) node.number ??= numeral(next(node.kind));
    } else if (isCounted(node) && node.title?.length && !ancestors.some(isRunningText)) {
      const prefix = chapterPrefix(ancestors);
      node.number ??= prefix + next(prefix + (node.type === "figure" ? node.kind : node.type));
    }
  }
}

/** A table or a figure inside running text is in a footnote, and gets no number. */
function isRunningText({ type }: Node): boolean {
  return type === "paragraph" || type === "listing";
}

function isCounted(node: Node): node is Table | Figure | Listing {
  return node.type === "table" || node.type === "figure" || (node.type === "listing" && node.numbered === true);
}

/**
 * The prefix of table and figure numbers. A chapter that is a whole document has no number, but counts as the first.
 */
function chapterPrefix(ancestors: readonly Node[]): string {
  const chapter = ancestors.findLast(
    (node) => node.type === "section" && (node.kind === "chapter" || node.kind === "appendix"),
  );
  if (chapter?.type !== "section") return "";
  const number = chapter.number ?? (chapter === ancestors[1] ? NUMERALS[chapter.kind]?.(1) : undefined);
  return number === undefined ? "" : `${number}.`;
}

function numberSections(parent: Section, prefix: string, levels: number): void {
  let count = 0;
  for (const section of subsectionsOf(parent)) {
    if (section.kind !== "section") numberSections(section, "", levels);
    else if (levels > 0) {
      section.number ??= prefix + ++count;
      numberSections(section, `${section.number}.`, levels - 1);
    }
  }
}
