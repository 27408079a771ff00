import { labelOf } from "../../../ast/labels.js";
import type {
  Admonition,
  Blockquote,
  Division,
  Figure,
  Node,
  Paragraph,
  Sidebar,
  ThematicBreak,
  Titled,
  Verse,
} from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { VerseFlow } from "../fitting/flow.js";
import { METRICS } from "../fitting/geometry.js";
import { blocks, inFont, inlines, narrowed, prose, type State } from "../state.js";
import { literal, type Markup, optionalContent, optionalString, string, wrap } from "../typst/markup.js";

/** In characters. */
const LONGEST_LEAD_IN = 200;

export function paragraph(node: Paragraph, state: State): Markup {
  const words = prose(node.children, state);
  return leadsIn(node) ? wrap("lead-in", words) : words;
}

/** Whether a paragraph should stay on the page of what follows: it's short, and ends in a colon or is all bold. */
function leadsIn(node: Paragraph): boolean {
  const last = node.children.at(-1);
  const introduces =
    last?.type === "text" ? last.value.endsWith(":") : node.children.length === 1 && last?.type === "strong";
  return introduces && plainText([node]).length <= LONGEST_LEAD_IN;
}

export function verse(node: Verse, state: State): Markup {
  return inlines(node.children, { ...state, flow: new VerseFlow(state.width) });
}

/** Typst refuses a page break inside a list or a panel. A column break is allowed there, and does the same. */
export function thematicBreak({ pageBreak }: ThematicBreak): Markup {
  return pageBreak ? "#colbreak(weak:true)" : "#rule";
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

/** A footer that every page of the site repeats is printed once. */
export function division(node: Division, state: State): Markup {
  const { footers, anchors } = state.book;
  if (node.roles?.includes("footer")) {
    const words = plainText([node]);
    if (footers.has(words)) return anchors.placeAll([node]);
    footers.add(words);
  }
  return caption(node, state) + blocks(node.children, state);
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
