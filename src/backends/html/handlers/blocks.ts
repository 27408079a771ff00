import type { Element } from "hast";
import type { Admonition, Blockquote, Division, Figure, Node, Sidebar, ThematicBreak } from "../../../ast/nodes.js";
import { h } from "../hast.js";
import type { PageState } from "../state.js";
import { caption } from "./titles.js";

export function thematicBreak({ pageBreak }: ThematicBreak): Element {
  return pageBreak ? h("div", { class: "page-break" }) : h("hr");
}

export function figure(node: Figure, state: PageState): Element {
  return h("figure", { class: node.kind }, caption("figcaption", node, state), state.all(node.children));
}

export function admonition(node: Admonition, state: PageState): Element {
  return h(
    "div",
    { class: `admonition ${node.kind}`, role: "note" },
    caption("p", node, state) ?? h("p", { class: "title" }, node.kind.charAt(0).toUpperCase() + node.kind.slice(1)),
    state.all(node.children),
  );
}

export function blockquote(node: Blockquote, state: PageState): Element {
  return h(
    "blockquote",
    {},
    caption("p", node, state),
    state.all(node.children),
    node.attribution && h("p", { class: "attribution" }, state.all(node.attribution)),
  );
}

export function sidebar(node: Sidebar, state: PageState): Element {
  return h("div", { class: "aside", role: "note" }, caption("p", node, state), state.all(node.children));
}

export function division(node: Division, state: PageState): Element {
  const tagName = headerOrFooterOf(node);
  return h(tagName ?? "div", { class: tagName }, caption("p", node, state), state.all(node.children));
}

/** Returns `header` or `footer` if the node is a page's running header or footer. */
export function headerOrFooterOf({ type, roles }: Node): string | undefined {
  return type === "division" ? roles?.find((role) => role === "header" || role === "footer") : undefined;
}
