import type { Element } from "hast";
import type { Section, Titled } from "../../../ast/nodes.js";
import { type Content, h } from "../hast.js";
import type { PageState } from "../state.js";

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `Table 2.1.`, if the node has a number. */
export function label({ number }: Titled, noun?: string): Content {
  return number !== undefined && h("span", { class: "label" }, noun && `${capitalized(noun)}\u00a0`, `${number}. `);
}

export function sectionLabel(section: Section): Content {
  return label(section, ["part", "chapter", "appendix"].includes(section.kind) ? section.kind : undefined);
}

/** A block's number and title, if it has either. */
export function caption(tagName: string, node: Titled, state: PageState, noun?: string): Content {
  const shown = node.title?.length || node.number !== undefined;
  return shown ? h(tagName, { class: "title" }, label(node, noun), state.all(node.title)) : undefined;
}

/** Sets a title above an element that has no place for one. */
export function underTitle(node: Titled, state: PageState, body: () => Element): Element {
  const title = caption("p", node, state);
  return title ? h("div", { class: "titled" }, title, body()) : body();
}
