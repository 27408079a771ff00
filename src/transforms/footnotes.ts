import type { FootnoteDefinition, FootnoteList, Node, Root, Section, Table } from "../ast/nodes.js";
import { text } from "../ast/text.js";
import { rewrite, walk } from "../ast/walk.js";
import type { Pass } from "../plugin/types.js";
import type { Reporter } from "../source/diagnostics.js";
import { UniqueNames } from "./names.js";
import { letters } from "./numerals.js";

/** What a footnote stands at the end of. */
type Holder = Section | Table;

interface Note {
  definition: FootnoteDefinition;
  /** The page on which it was written. */
  home: Section | undefined;
  document: Node | undefined;
  placed: boolean;
}

/**
 * Gathers footnotes at the end of the page that first refers to them, numbered through each document.
 * A table's notes stand right under it, and go by letters.
 */
export const footnotes: Pass =
  ({ report }) =>
  (tree) => {
    const notes = takeOutNotes(tree, report);
    if (notes.size === 0) return;
    const lists = new Map<Node, FootnoteDefinition[]>();
    for (const document of tree.children) placeReferred(document, notes, lists);
    for (const { definition, home, placed } of notes.values()) {
      if (placed || !home) continue;
      definition.label ??= "*";
      append(lists, home, definition);
    }
    rewrite(tree, (node) => {
      const children = lists.get(node);
      const list: FootnoteList | undefined = children && { type: "footnoteList", origin: node.origin, children };
      if (list && node.type === "section") node.children.push(list);
      return list && node.type === "table" ? [node, { ...list, ofTable: true }] : undefined;
    });
    walk(tree, (node) => {
      if (node.type === "footnoteReference") node.label = notes.get(node.target)?.definition.label;
    });
  };

/** Removes every footnote's text from the tree, leaving a reference where one was written in place. */
function takeOutNotes(tree: Root, report: Reporter): Map<string, Note> {
  const notes = new Map<string, Note>();
  const names = new UniqueNames();
  const noteIds = new Set<string>();
  let needed = false;
  walk(tree, (node) => {
    const isNote = node.type === "footnote" || node.type === "footnoteDefinition";
    needed ||= isNote || node.type === "footnoteReference";
    if (node.id !== undefined) names.reserve(node.id);
    if (node.id !== undefined && isNote) noteIds.add(node.id);
  });
  if (!needed) return notes;
  rewrite(tree, (node, ancestors) => {
    if (node.type === "footnoteReference" && !noteIds.has(node.target)) {
      report.warning(node.origin, "unresolved-footnote", `there is no footnote "${node.target}"`);
      return [text(`[${node.label ?? node.target}]`, node.origin)];
    }
    if (node.type !== "footnote" && node.type !== "footnoteDefinition") return undefined;
    const id = node.id ?? names.claim(`footnote-${notes.size + 1}`);
    notes.set(id, {
      definition: { ...node, type: "footnoteDefinition", id },
      home: ancestors.findLast(startsPage),
      document: ancestors[1],
      placed: false,
    });
    return node.type === "footnote" ? [{ type: "footnoteReference", origin: node.origin, target: id }] : [];
  });
  return notes;
}

/** Labels the notes that a document refers to, from its text or from other notes, and lists each with its holder. */
function placeReferred(document: Section, notes: Map<string, Note>, lists: Map<Node, FootnoteDefinition[]>): void {
  const own = [...notes.values()].filter((note) => note.document === document);
  const chosen = new Set(own.map(({ definition }) => definition.label));
  const referred: [FootnoteDefinition, Holder][] = [];
  let count = 0;
  const nextNumber = (): string => {
    do count++;
    while (chosen.has(String(count)));
    return String(count);
  };
  const placeFrom = (top: Node, outer: Holder): void =>
    walk(top, (node, ancestors) => {
      const note = node.type === "footnoteReference" ? notes.get(node.target) : undefined;
      if (!note || note.placed) return;
      const { definition } = note;
      const table =
        definition.label === undefined && top === document
          ? ancestors.find((ancestor) => ancestor.type === "table")
          : undefined;
      const holder = table ?? ancestors.findLast(startsPage) ?? outer;
      const position = append(lists, holder, definition);
      definition.label ??= holder.type === "table" ? letters(position).toLowerCase() : nextNumber();
      note.placed = true;
      referred.push([definition, holder]);
    });
  placeFrom(document, document);
  for (const [definition, holder] of referred) placeFrom(definition, holder);
}

function append(lists: Map<Node, FootnoteDefinition[]>, holder: Holder, definition: FootnoteDefinition): number {
  const list = lists.get(holder) ?? [];
  lists.set(holder, list);
  return list.push(definition);
}

function startsPage(node: Node): node is Section {
  return node.type === "section" && node.address !== undefined;
}
