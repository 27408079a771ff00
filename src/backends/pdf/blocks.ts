import { labelOf } from "../../ast/labels.js";
import type { Admonition, Blockquote, Figure, Node, Paragraph, Sidebar, Titled, Verse } from "../../ast/nodes.js";
import { VerseFlow } from "./flow.js";
import { METRICS } from "./geometry.js";
import { literal, type Markup, optionalContent, optionalString, string, wrap } from "./markup.js";
import { blocks, inFont, inlines, narrowed, prose, type State } from "./state.js";

export function paragraph(node: Paragraph, state: State): Markup {
  return prose(node.children, state);
}

export function verse(node: Verse, state: State): Markup {
  return inlines(node.children, { ...state, flow: new VerseFlow(state.width) });
}

function titleOf(node: Titled, state: State): Markup {
  return prose(node.title ?? [], inFont(state, { bold: true }));
}

/** A node's title, which stays with what follows it. */
export function caption(node: Node & Titled, state: State): Markup {
  const label = labelOf(node);
  const title = titleOf(node, state);
  return title || label ? wrap("caption", title, { label: optionalString(label) }) : "";
}

export function figure(node: Figure, state: State): Markup {
  return caption(node, state) + wrap("block", blocks(node.children, state));
}

export function admonition(node: Admonition, state: State): Markup {
  const inside = narrowed(state, 2 * METRICS.padding);
  const title = optionalContent(titleOf(node, inside) || literal(capitalised(node.kind)));
  return wrap("panel", blocks(node.children, inside), { kind: string(node.kind), title });
}

export function sidebar(node: Sidebar, state: State): Markup {
  const inside = narrowed(state, 2 * METRICS.padding);
  const title = optionalContent(titleOf(node, inside));
  return wrap("panel", blocks(node.children, inside), { kind: string("sidebar"), title });
}

export function blockquote(node: Blockquote, state: State): Markup {
  const inside = narrowed(state, 2 * METRICS.indent);
  const title = caption(node, state);
  const body = blocks(node.children, inside);
  const attribution = optionalContent(prose(node.attribution ?? [], inside));
  return title + wrap("quote", body, { block: true, attribution });
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
