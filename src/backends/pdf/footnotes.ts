import type { FootnoteDefinition, FootnoteList, FootnoteReference, Root } from "../../ast/nodes.js";
import { walk } from "../../ast/walk.js";
import { METRICS } from "./fitting/geometry.js";
import { blocks, inFont, narrowed, type State } from "./state.js";
import { call, content, type Markup, string, wrap } from "./typst/markup.js";

/** The notes that go at the foot of a page. Each is placed by its first reference outside any note. */
export class Footnotes {
  readonly #byReference = new Map<FootnoteReference, FootnoteDefinition>();
  readonly #atFoot = new Set<FootnoteDefinition>();

  constructor(tree: Root) {
    const firstReferences = new Map<string | undefined, FootnoteReference>();
    const notes: FootnoteDefinition[] = [];
    walk(tree, (node) => {
      if (node.type === "footnoteReference" && !firstReferences.has(node.target))
        firstReferences.set(node.target, node);
      if (node.type !== "footnoteList") return undefined;
      if (!node.ofTable) for (const note of node.children) notes.push(note);
      return "skip";
    });
    for (const note of notes) {
      const reference = firstReferences.get(note.id);
      if (!reference) continue;
      this.#byReference.set(reference, note);
      this.#atFoot.add(note);
    }
  }

  noteSetBy(reference: FootnoteReference): FootnoteDefinition | undefined {
    return this.#byReference.get(reference);
  }

  isAtFoot(note: FootnoteDefinition): boolean {
    return this.#atFoot.has(note);
  }
}

export function footnoteReference(node: FootnoteReference, state: State): Markup {
  const { footnotes, anchors, textWidth } = state.book;
  const label = string(node.label ?? "");
  const note = footnotes.noteSetBy(node);
  state.flow.object();
  if (!note) return call("note-mark", [label], { to: anchors.labelOf(node.target) });
  const font = { size: METRICS.noteSize, mono: false, bold: false };
  const atFoot = { ...state, width: textWidth - METRICS.indent, font };
  return call("footnote-at-foot", [label, content(anchors.place(note) + blocks(note.children, atFoot))]);
}

/** Writes the notes that aren't at the foot of a page: a table's notes, and those with no reference in the text. */
export function footnoteList(node: FootnoteList, state: State): Markup {
  const notes = node.children.filter((note) => !state.book.footnotes.isAtFoot(note));
  return notes.length > 0 ? wrap("notes", blocks(notes, inFont(state, { size: METRICS.noteSize }))) : "";
}

export function footnoteDefinition(node: FootnoteDefinition, state: State): Markup {
  return call("note", [string(node.label ?? ""), content(blocks(node.children, narrowed(state, METRICS.indent)))]);
}
