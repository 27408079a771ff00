/** Footnotes and callouts: each has a mark and a text, which link to each other. */
import type { Element } from "hast";
import type {
  Callout,
  CalloutList,
  CalloutMark,
  FootnoteDefinition,
  FootnoteList,
  FootnoteReference,
} from "../../../ast/nodes.js";
import { hashOf } from "../addresses.js";
import { h } from "../hast.js";
import { fragmentOf } from "../headings.js";
import type { PageState } from "../state.js";
import { underTitle } from "./titles.js";

export function footnoteReference(node: FootnoteReference, state: PageState): Element {
  const { noteReferences } = state;
  const id = noteReferences.has(node.target) ? undefined : (fragmentOf(node) ?? `bdoc-note-${noteReferences.size + 1}`);
  if (id !== undefined) noteReferences.set(node.target, id);
  return h("a", { id, class: "note-mark", role: "doc-noteref", href: state.hrefOfId(node.target) }, node.label);
}

export function footnoteList(node: FootnoteList, state: PageState): Element {
  return h("div", { class: node.ofTable ? "table-notes" : "footnotes" }, state.all(node.children));
}

export function footnoteDefinition(node: FootnoteDefinition, state: PageState): Element {
  const reference = state.noteReferences.get(node.id ?? "");
  const mark = h(reference ? "a" : "span", { class: "note-label", href: reference && hashOf(reference) }, node.label);
  return h("div", { class: "note-text", role: "doc-footnote" }, mark, h("div", {}, state.all(node.children)));
}

export function calloutMark(node: CalloutMark, state: PageState): Element {
  return calloutNumber(node.label, state.hrefOfId(node.target));
}

export function calloutList(node: CalloutList, state: PageState): Element {
  return underTitle(node, state, () => h("ol", { class: "callouts" }, state.all(node.children)));
}

export function callout(node: Callout, state: PageState): Element {
  return h("li", {}, calloutNumber(node.label, state.hrefOfId(node.mark)), h("div", {}, state.all(node.children)));
}

function calloutNumber(label: string, href: string | undefined): Element {
  return h(href === undefined ? "span" : "a", { class: "conum", href }, label);
}
