import { dispatch, type Handlers } from "../../../ast/finished.js";
import type { Node } from "../../../ast/nodes.js";
import { walk } from "../../../ast/walk.js";
import { footnoteDefinition, footnoteList, footnoteReference } from "../footnotes.js";
import { blocks, inlines, type State } from "../state.js";
import { type Markup, wrap } from "../typst/markup.js";
import { math } from "../typst/math.js";
import { admonition, blockquote, division, figure, paragraph, sidebar, thematicBreak, verse } from "./blocks.js";
import { diagram } from "./diagrams.js";
import { image } from "./images.js";
import { index } from "./indexes.js";
import { crossReference, inlineCode, link, quote, strong, styledWith, text } from "./inlines.js";
import { callout, calloutList, calloutMark, listing } from "./listings.js";
import { definitionList, description, list, listItem, term } from "./lists.js";
import { raw } from "./raw.js";
import { inRoles } from "./roles.js";
import { contents, heading, section } from "./sections.js";
import { table } from "./tables.js";
import { documentInfo, root } from "./title-page.js";

const unseen = () => "";

const handlers: Handlers<State, Markup> = {
  root,
  section,
  documentInfo,
  heading,
  contents,
  index,

  paragraph,
  verse,
  figure,
  admonition,
  sidebar,
  blockquote,
  division,
  thematicBreak,
  math,
  diagram,

  listing,
  calloutList,
  callout,
  calloutMark,

  list,
  listItem,
  definitionList,
  definitionItem: (node, state) => blocks(node.children, state),
  term,
  description,

  table,
  tableRow: (node, state) => blocks(node.children, state),
  tableCell: (node, state) => blocks(node.children, state),

  footnoteReference,
  footnoteList,
  footnoteDefinition,

  text,
  break: (_node, state) => state.flow.lineBreak(),
  emphasis: styledWith("emph"),
  variable: styledWith("emph"),
  delete: styledWith("strike"),
  underline: styledWith("underline"),
  subscript: styledWith("sub"),
  superscript: styledWith("super"),
  strong,
  quote,
  span: (node, state) => inlines(node.children, state),
  inlineCode,
  keyboard: (node, state) => wrap("key", inlineCode(node, state)),
  inlineMath: math,
  image,
  link,
  crossReference,

  anchor: unseen,
  indexTerm: unseen,
  instruction: unseen,
  raw,
};

/** Typst gives up on content that nests much deeper than this. */
const DEEPEST = 24;

export function render(node: Node, state: State): Markup {
  if (node.type === "text" && node.id === undefined) return text(node, state);
  // A section places its own label, after the page break that may come before it.
  if (node.type === "section") return section(node, state);
  if (state.depth >= DEEPEST && "children" in node) return flattened(node, state);
  const anchor = state.book.anchors.place(node);
  return anchor + inRoles(node, dispatch(handlers, node, { ...state, depth: state.depth + 1 }));
}

/** The words, images and marks inside a node, without their structure. */
function flattened(top: Node, state: State): Markup {
  state.book.report.warning(top.origin, "deep-nesting", "this nests too deep for the PDF, which keeps only its text");
  let markup = "";
  walk(top, (node) => {
    if (node.type === "paragraph" || node.type === "listing") markup += state.flow.text(" ", state.font);
    markup += "children" in node ? state.book.anchors.place(node) : render(node, state);
  });
  return markup;
}
