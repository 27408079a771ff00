import type { Node } from "../../../ast/nodes.js";
import { h } from "../hast.js";
import type { HtmlHandlers, PageState } from "../state.js";
import { admonition, blockquote, division, figure, sidebar, thematicBreak } from "./blocks.js";
import { inlineCode, listing } from "./code.js";
import { diagram } from "./diagram.js";
import { formula, hyperlink, image, text } from "./inlines.js";
import { definitionItem, definitionList, list, listItem } from "./lists.js";
import { callout, calloutList, calloutMark, footnoteDefinition, footnoteList, footnoteReference } from "./notes.js";
import { contents, documentInfo, heading, section } from "./structure.js";
import { table, tableCell, tableRow } from "./tables.js";

/** The handler for a node that is one element around its children. */
function wrapIn(tagName: string, className?: string) {
  return (node: { children: Node[] }, state: PageState) => h(tagName, { class: className }, state.all(node.children));
}

/** The handler for a node that shows nothing. It still gets its anchor, as every node does. */
function noOutput(): undefined {
  return undefined;
}

export const handlers: HtmlHandlers = {
  root: wrapIn("div"),
  section,
  documentInfo,
  heading,
  contents,
  index: wrapIn("div", "index"),

  paragraph: wrapIn("p"),
  verse: wrapIn("p", "verse"),
  listing,
  figure,
  admonition,
  blockquote,
  sidebar,
  division,
  thematicBreak,
  math: formula,
  diagram,

  list,
  listItem,
  definitionList,
  definitionItem,
  term: wrapIn("dt"),
  description: (node, state) => h("dd", {}, state.tight(node.children)),

  table,
  tableRow,
  tableCell,

  footnoteReference,
  footnoteList,
  footnoteDefinition,
  calloutMark,
  calloutList,
  callout,

  text,
  emphasis: wrapIn("em"),
  strong: wrapIn("strong"),
  delete: wrapIn("del"),
  underline: wrapIn("u"),
  subscript: wrapIn("sub"),
  superscript: wrapIn("sup"),
  quote: wrapIn("q"),
  keyboard: wrapIn("kbd"),
  variable: wrapIn("var"),
  span: wrapIn("span"),
  inlineCode,
  inlineMath: formula,
  break: () => h("br"),
  image,
  link: (node, state) => hyperlink(state.href(node.url), node.children, state),
  crossReference: (node, state) => hyperlink(state.hrefOfId(node.target), node.children, state),

  anchor: noOutput,
  indexTerm: noOutput,
  instruction: noOutput,
  raw: ({ format, value }) => (format === "html" ? { type: "raw", value } : undefined),
};
