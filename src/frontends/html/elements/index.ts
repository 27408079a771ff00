/** The handler for each element. An unlisted element is replaced by its content. */
import type { Block } from "../../../ast/nodes.js";
import { attribute, type Element, isBlockElement, styleOf } from "../dom.js";
import type { Handler, State } from "../state.js";
import { blockquote, division, heading, titled } from "./blocks.js";
import { fontOrSpan, link, styled } from "./inlines.js";
import { preformatted } from "./listings.js";
import { definitionList, list, strayItem } from "./lists.js";
import { embedded, foreign, form, image, imageMap } from "./media.js";
import { table } from "./tables.js";

const HANDLERS_BY_NAMES: [names: string, handler: Handler][] = [
  ["h1 h2 h3 h4 h5 h6", heading],
  ["blockquote", blockquote],
  ["pre xmp listing plaintext", preformatted],
  ["ul ol dir menu", list],
  ["li", strayItem],
  ["dl", definitionList],
  ["table", table],
  ["figure", titled("figure", "figcaption")],
  ["details", titled("sidebar", "summary")],
  ["hr", (element, state) => [{ type: "thematicBreak", origin: state.originOf(element) }]],
  ["br", (element, state) => [{ type: "break", origin: state.originOf(element) }]],
  ["a", link],
  ["i em cite dfn", styled("emphasis")],
  ["b strong mark", styled("strong")],
  ["tt code samp", styled("inlineCode")],
  ["kbd", styled("keyboard")],
  ["var", styled("variable")],
  ["u ins", styled("underline")],
  ["s strike del", styled("delete")],
  ["sub", styled("subscript")],
  ["sup", styled("superscript")],
  ["q", styled("quote")],
  ["font span", fontOrSpan],
  ["img", image],
  ["object embed iframe video audio", embedded],
  ["map", imageMap],
  ["svg math", foreign],
  ["form", form],
  ["script style title template noframes noembed", () => []],
];

const HANDLERS = new Map(
  HANDLERS_BY_NAMES.flatMap(([names, handler]) => names.split(" ").map((name) => [name, handler])),
);

export const handle: Handler = (element, state) => {
  const handler = HANDLERS.get(element.tagName) ?? (isBlockElement(element) ? division : undefined);
  const content = handler ? handler(element, state) : state.all(element);
  if (attribute(element, "style") === undefined || !isBlockElement(element)) return content;
  return [...pageBreakAt("before", element, state), ...content, ...pageBreakAt("after", element, state)];
};

function pageBreakAt(side: "before" | "after", element: Element, state: State): Block[] {
  const breaks = styleOf(element, `page-break-${side}`) === "always" || styleOf(element, `break-${side}`) === "page";
  return breaks ? [{ type: "thematicBreak", pageBreak: true, origin: state.originOf(element) }] : [];
}
