import type { Element } from "hast";
import type { DefinitionItem, DefinitionList, List, ListItem } from "../../../ast/nodes.js";
import { h } from "../hast.js";
import type { PageState } from "../state.js";
import { underTitle } from "./titles.js";

const LIST_TYPES = { decimal: "1", "lower-alpha": "a", "upper-alpha": "A", "lower-roman": "i", "upper-roman": "I" };

export function list(node: List, state: PageState): Element {
  const { ordered, start, reversed, numbering } = node;
  const attributes = ordered ? { start, reversed, type: numbering && LIST_TYPES[numbering] } : {};
  return underTitle(node, state, () => h(ordered ? "ol" : "ul", attributes, state.all(node.children)));
}

export function listItem({ checked, ordinal, children }: ListItem, state: PageState): Element {
  if (checked === undefined) return h("li", { value: ordinal }, state.tight(children));
  const box = h("input", { type: "checkbox", disabled: true, checked, "aria-label": checked ? "Done" : "Not done" });
  return h("li", { class: "task", value: ordinal }, box, state.tight(children));
}

export function definitionList(node: DefinitionList, state: PageState): Element {
  return underTitle(node, state, () => h("dl", { class: node.kind }, state.all(node.children)));
}

/** HTML requires both a term and a description in each item. */
export function definitionItem({ children }: DefinitionItem, state: PageState): Element {
  return h(
    "div",
    {},
    children[0]?.type !== "term" && h("dt"),
    state.all(children),
    children.at(-1)?.type !== "description" && h("dd"),
  );
}
