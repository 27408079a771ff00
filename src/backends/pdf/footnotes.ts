import type { FootnoteDefinition, FootnoteList, FootnoteReference, Root } from "../../ast/nodes.js";
import { walk } from "../../ast/walk.js";
import { METRICS } from "./geometry.js";
import { call, content, type Markup, string } from "./markup.js";
import { blocks, narrowed, type State } from "./state.js";

/** The book's footnotes. Numbered ones are numbered anew, since the site starts again at 1 on each of its pages. */
export class Footnotes {
  readonly #definitions = new Map<string | undefined, FootnoteDefinition>();
  /** Ids that are referred to from outside any footnote, and so are sure to be set at the foot of a page. */
  readonly #cited = new Set<string | undefined>();
  readonly #numbers = new Map<FootnoteDefinition, number>();
  readonly #set = new Set<FootnoteDefinition>();

  constructor(tree: Root) {
    walk(tree, (node, ancestors) => {
      if (node.type === "footnoteDefinition") this.#definitions.set(node.id, node);
      if (node.type === "footnoteReference" && !ancestors.some(({ type }) => type === "footnoteDefinition"))
        this.#cited.add(node.target);
    });
  }

  definitionOf(reference: FootnoteReference): FootnoteDefinition | undefined {
    return this.#definitions.get(reference.target);
  }

  isCited(note: FootnoteDefinition): boolean {
    return this.#cited.has(note.id);
  }

  labelOf(note: FootnoteDefinition): string {
    if (note.label && /\D/.test(note.label)) return note.label;
    const number = this.#numbers.get(note) ?? this.#numbers.size + 1;
    this.#numbers.set(note, number);
    return String(number);
  }

  /** Whether the note's text is still to be set. The caller must then set it. */
  claim(note: FootnoteDefinition): boolean {
    return !this.#set.has(note) && Boolean(this.#set.add(note));
  }
}

/** The first reference sets the note at the foot of its page, and later ones link there. */
export function footnoteReference(node: FootnoteReference, state: State): Markup {
  const { footnotes, anchors, textWidth } = state.book;
  const note = footnotes.definitionOf(node);
  state.flow.object();
  if (!note) return call("note-mark", [string(node.label ?? "?")]);
  const label = string(footnotes.labelOf(note));
  if (state.inNote || !footnotes.claim(note)) return call("note-mark", [label], { to: anchors.labelOf(note.id) });
  const font = { size: METRICS.noteSize, mono: false, bold: false };
  const atFoot = { ...state, width: textWidth - METRICS.indent, font, inNote: true };
  return call("note", [label, content(anchors.place(note) + blocks(note.children, atFoot))]);
}

/** The notes that no reference in the text brings to the foot of a page. */
export function footnoteList(node: FootnoteList, state: State): Markup {
  return node.children.map((note) => footnoteDefinition(note, state)).join("");
}

export function footnoteDefinition(note: FootnoteDefinition, state: State): Markup {
  const { footnotes, anchors } = state.book;
  if (footnotes.isCited(note) || !footnotes.claim(note)) return "";
  const label = string(footnotes.labelOf(note));
  const body = blocks(note.children, narrowed(state, METRICS.indent));
  return call("end-note", [label, content(anchors.place(note) + body)]);
}
