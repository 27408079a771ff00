import type { NodeIndex } from "../ast/node-index.js";
import type {
  FootnoteDefinition,
  FootnoteList,
  FootnoteReference,
  Node,
  Section,
  Table,
  TableCell,
} from "../ast/nodes.js";
import { pageSectionOf } from "../ast/outline.js";
import { text } from "../ast/text.js";
import type { Reporter } from "../source/diagnostics.js";
import { addTo } from "../util/groups.js";
import { cached } from "../util/once.js";
import type { IndexedPass } from "./indexed-pass.js";
import { letters } from "./numerals.js";

/** The node at whose end a footnote is placed. */
type Holder = Section | Table;

interface Place {
  document: Node | undefined;
  page: Section | undefined;
  table: Table | undefined;
}

interface Found {
  /** By id, each with the place where it was written. */
  notes: Map<string, { definition: FootnoteDefinition; place: Place }>;
  references: { reference: FootnoteReference; place: Place }[];
}

/**
 * Moves footnotes to the end of the page that first refers to them, and numbers them through each document. A table's
 * notes go in its last row, and are labelled with letters.
 */
export const footnotes: IndexedPass =
  ({ report }) =>
  (_tree, nodes) => {
    const found = extractNotes(nodes);
    const { notes, references } = found;
    const lists = new Map<Holder, FootnoteDefinition[]>();
    const unplaced = new Map(notes);
    const numbers = new Map<Node | undefined, Numbers>();
    const numbersIn = ({ document }: Place): Numbers => cached(numbers, document, () => new Numbers());
    const placeNote = (id: string, place: Place): void => {
      const definition = unplaced.get(id)?.definition;
      const holder = (definition?.label === undefined && place.table) || place.page;
      if (!definition || !holder) return;
      unplaced.delete(id);
      addTo(lists, holder, definition);
      definition.label ??=
        holder.type === "table" ? letters(lists.get(holder)?.length ?? 1).toLowerCase() : numbersIn(place).next();
    };

    for (const { definition, place } of notes.values()) numbersIn(place).chosen.add(definition.label);
    for (const { reference, place } of references) {
      placeNote(reference.target, place);
      reference.label = notes.get(reference.target)?.definition.label ?? reference.label;
    }
    for (const [id, { place }] of unplaced) placeNote(id, place);
    for (const [holder, definitions] of lists) attach(definitions, holder);
    if (lists.size > 0) nodes.invalidate();
    if (references.some(({ reference }) => !notes.has(reference.target))) unlinkMissingNotes(nodes, found, report);
  };

/** Generates footnote numbers, skipping the labels that authors chose. */
class Numbers {
  readonly chosen = new Set<string | undefined>();
  #count = 0;

  next(): string {
    do this.#count++;
    while (this.chosen.has(String(this.#count)));
    return String(this.#count);
  }
}

/** Removes every footnote's text from the tree, leaving a reference where one was written in place. */
function extractNotes(nodes: NodeIndex): Found {
  const found: Found = { notes: new Map(), references: [] };
  nodes.rewrite(["footnote", "footnoteDefinition", "footnoteReference"], (node, ancestors) => {
    if (node.type === "footnoteReference") found.references.push({ reference: node, place: placeUnder(ancestors) });
    if (node.type !== "footnote" && node.type !== "footnoteDefinition") return undefined;
    const { id = "", origin } = node;
    const place = placeUnder(ancestors);
    found.notes.set(id, { definition: { ...node, type: "footnoteDefinition" }, place });
    if (node.type === "footnoteDefinition") return [];
    const reference: FootnoteReference = { type: "footnoteReference", origin, target: id };
    found.references.push({ reference, place });
    return [reference];
  });
  return found;
}

/** Warns about each reference to a missing footnote, and replaces it with its label. */
function unlinkMissingNotes(nodes: NodeIndex, { notes }: Found, report: Reporter): void {
  nodes.rewrite(["footnoteReference"], (node) => {
    if (node.type !== "footnoteReference" || notes.has(node.target)) return undefined;
    report.warning(node.origin, "unresolved-footnote", `there is no footnote "${node.target}"`);
    return [text(`[${node.label ?? node.target}]`, node.origin)];
  });
}

function placeUnder(ancestors: readonly Node[]): Place {
  return {
    document: ancestors[1],
    page: pageSectionOf(ancestors),
    table: ancestors.find((node) => node.type === "table"),
  };
}

function attach(children: FootnoteDefinition[], holder: Holder): void {
  const { origin } = holder;
  const list: FootnoteList = { type: "footnoteList", origin, children };
  if (holder.type === "section") {
    holder.children.push(list);
    return;
  }
  const cell: TableCell = {
    type: "tableCell",
    origin,
    colSpan: holder.columnCount,
    children: [{ ...list, ofTable: true }],
  };
  holder.children.push({ type: "tableRow", origin, part: "foot", children: [cell] });
}
