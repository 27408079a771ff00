import type { FootnoteDefinition, Node, Root } from "../ast/nodes.js";
import { type Page, pagesOf, walkPage } from "../ast/outline.js";
import { text } from "../ast/text.js";
import { rewrite, walk } from "../ast/walk.js";
import type { Pass } from "../plugin/types.js";
import type { Reporter } from "../source/diagnostics.js";
import { UniqueNames } from "./names.js";

/** A footnote's text, and the address of the page on which it was written. */
type Notes = Map<string, { definition: FootnoteDefinition; home: string | undefined }>;

/** Numbers each page's footnotes, and gathers them at the end of the page that first refers to them. */
export const footnotes: Pass =
  ({ report }) =>
  (tree) => {
    const notes = takeOutNotes(tree, report);
    if (notes.size === 0) return;
    const pages = pagesOf(tree);
    const claimed = new Set<FootnoteDefinition>();
    const lists = new Map(pages.map((page) => [page.address, claimReferred(page, notes, claimed)]));
    for (const { definition, home = "" } of notes.values()) {
      if (!claimed.has(definition)) lists.get(home)?.push(definition);
    }
    for (const { section, address } of pages) {
      const children = lists.get(address) ?? [];
      number(children);
      if (children.length > 0) section.children.push({ type: "footnoteList", origin: section.origin, children });
    }
    walk(tree, (node) => {
      if (node.type === "footnoteReference") node.label = notes.get(node.target)?.definition.label;
    });
  };

/** Removes every footnote's text from the tree, leaving a reference where one was written in place. */
function takeOutNotes(tree: Root, report: Reporter): Notes {
  const notes: Notes = new Map();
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
    const home = ancestors
      .filter((ancestor) => ancestor.type === "section")
      .findLast((section) => section.address)?.address;
    notes.set(id, { definition: { ...node, type: "footnoteDefinition", id }, home });
    return node.type === "footnote" ? [{ type: "footnoteReference", origin: node.origin, target: id }] : [];
  });
  return notes;
}

/** The notes that a page is first to refer to, from its text or from its other notes. */
function claimReferred(page: Page, notes: Notes, claimed: Set<FootnoteDefinition>): FootnoteDefinition[] {
  const list: FootnoteDefinition[] = [];
  const claim = (node: Node): void => {
    const definition = node.type === "footnoteReference" ? notes.get(node.target)?.definition : undefined;
    if (!definition || claimed.has(definition)) return;
    claimed.add(definition);
    list.push(definition);
  };
  walkPage(page, claim);
  for (const definition of list) walk(definition, claim);
  return list;
}

function number(list: FootnoteDefinition[]): void {
  const chosen = new Set(list.map(({ label }) => label));
  let count = 0;
  for (const definition of list.filter(({ label }) => label === undefined)) {
    do count++;
    while (chosen.has(String(count)));
    definition.label = String(count);
  }
}
