import type { CrossReference, InlineCode, Link, Styled, Text } from "../../../ast/nodes.js";
import { tokenKindOf } from "../../highlight/index.js";
import { inFont, inlines, type State } from "../state.js";
import { call, content, type Markup, string, wrap } from "../typst/markup.js";

/** Typst refuses a longer address. */
const LONGEST_URL = 8000;

export function text(node: Text, state: State): Markup {
  const words = state.flow.text(node.value, state.font);
  const token = tokenKindOf(node);
  return token ? wrap(`code-${token}`, words) : words;
}

/** A handler that hands a node's words to one Typst function. */
export function styledWith(name: string): (node: Styled, state: State) => Markup {
  return (node, state) => wrap(name, inlines(node.children, state));
}

export function strong(node: Styled, state: State): Markup {
  return wrap("strong", inlines(node.children, inFont(state, { bold: true })));
}

export function quote(node: Styled, state: State): Markup {
  return wrap("quoted", inlines(node.children, state));
}

export function inlineCode(node: InlineCode | Styled, state: State): Markup {
  const words = inlines(node.children, inFont(state, { mono: true }));
  return state.font.mono ? words : wrap("mono", words);
}

export function crossReference(node: CrossReference, state: State): Markup {
  const label = state.book.anchors.labelOf(node.target);
  // Typst lays out a link's text only after it has found the target, so labels must be placed outside the link.
  const marks = state.book.anchors.placeAll(node.children);
  const words = inlines(node.children, state);
  return marks + (label === undefined ? words : call("link", [label, content(words)]));
}

/** Writes a link. A relative URL becomes a link only if the site's address is known. */
export function link(node: Link, state: State): Markup {
  const words = inlines(node.children, state);
  const site = state.book.settings.site.url?.replace(/\/?$/, "/");
  const url = URL.canParse(node.url, site) ? new URL(node.url, site).href : undefined;
  return url && words && url.length <= LONGEST_URL ? call("link", [string(url), content(words)]) : words;
}
