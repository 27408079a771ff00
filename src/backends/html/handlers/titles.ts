import type { Element } from "hast";
import { labelOf } from "../../../ast/labels.js";
import type { Node, Titled } from "../../../ast/nodes.js";
import { type Content, h } from "../hast.js";
import type { PageState } from "../state.js";

/** A node's label and title, or `undefined` if it has neither. */
export function titleWords(node: Node & Titled, state: PageState): Content {
  const label = labelOf(node);
  const mark = { class: node.label === undefined ? "label" : "own-label" };
  if (!node.title?.length) return label && h("span", mark, label);
  return [label && h("span", mark, `${label}. `), state.title(node.title)];
}

export function caption(tagName: string, node: Node & Titled, state: PageState): Element | undefined {
  const words = titleWords(node, state);
  return words ? h(tagName, { class: "title" }, words) : undefined;
}

/** Puts a title above an element that cannot contain one. */
export function underTitle(node: Node & Titled, state: PageState, body: () => Element): Element {
  const title = caption("p", node, state);
  return title ? h("div", { class: "titled" }, title, body()) : body();
}
