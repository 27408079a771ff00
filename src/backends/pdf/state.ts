import type { Node, Section } from "../../ast/nodes.js";
import type { Context } from "../../plugin/types.js";
import type { Formula } from "../formulas.js";
import type { Highlighter } from "../highlight/index.js";
import type { Anchors } from "./anchors.js";
import { type Flow, ProseFlow } from "./fitting/flow.js";
import type { Font } from "./fitting/geometry.js";
import type { Footnotes } from "./footnotes.js";
import type { Pictures } from "./handlers/images.js";
import type { Compiler } from "./typst/compiler.js";
import type { Markup } from "./typst/markup.js";

/** What all handlers share while one book is written. */
interface Book extends Context {
  compiler: Compiler;
  highlight: Highlighter;
  /** The MathML of each formula that is valid TeX. */
  formulas: ReadonlyMap<Formula, string>;
  anchors: Anchors;
  footnotes: Footnotes;
  pictures: Pictures;
  /** The words of the footers printed so far. */
  footers: Set<string>;
  /** Each top section starts a page. */
  hasChapters: boolean;
  /** The part of a page that's inside the margins. */
  textWidth: number;
  textHeight: number;
  render(node: Node, state: State): Markup;
}

/** The position in the book at which a handler writes. */
export interface State {
  book: Book;
  /** The available width, in points. */
  width: number;
  font: Font;
  flow: Flow;
  /** The enclosing sections, outermost first. */
  sections: readonly Section[];
  /** The number of enclosing nodes, not counting sections. */
  depth: number;
}

/** Renders inline nodes that continue the current line. */
export function inlines(nodes: readonly Node[], state: State): Markup {
  let markup = "";
  for (const node of nodes) markup += state.book.render(node, state);
  return markup;
}

/** Renders inline nodes that start a new line. */
export function prose(nodes: readonly Node[], state: State): Markup {
  return inlines(nodes, { ...state, flow: new ProseFlow(state.width) });
}

export function blocks(nodes: readonly Node[], state: State): Markup {
  return nodes
    .map((node) => state.book.render(node, state))
    .filter(Boolean)
    .join("\n\n");
}

export function narrowed(state: State, by: number): State {
  return { ...state, width: Math.max(state.width - by, state.font.size) };
}

export function inFont(state: State, font: Partial<Font>): State {
  return { ...state, font: { ...state.font, ...font } };
}
