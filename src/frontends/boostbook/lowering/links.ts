/** Links by id and by URL. */

import type { Content } from "../../../ast/content.js";
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { optionsOf } from "../../../plugin/options.js";
import { childElement, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { wrapped } from "./phrases.js";
import { forEachOf, type HandlerTable, type Lowering } from "./state.js";
import { wordingOf } from "./xref-style.js";

/** Expands a `boost:` URL: `boost:/libs/x` is relative to `boost.root`. */
export function resolveUrl(url: string, state: Lowering): string {
  return url.replace(/^boost:\/?/, () => `${optionsOf(state.context.document).boostRoot}/`);
}

/** Wraps an element's text in a link. If it holds only another link, keeps just the inner one, as a browser would. */
function linked(element: XmlElement, state: Lowering, wrap: (words: Inline[]) => Inline): Content[] {
  const inner = childElement(element, "link", "ulink");
  const holdsOnlyLink = inner && plainContent(inner) === plainContent(element);
  return holdsOnlyLink ? state.content(element.children) : wrapped(element, state, wrap);
}

function ulink(element: XmlElement, state: Lowering): Content[] {
  const { attributes, origin } = element;
  const url = resolveUrl((attributes.url ?? "").trim(), state);
  return linked(element, state, (words) => ({
    type: "link",
    url,
    children: words.length > 0 ? words : [text(url, origin)],
    origin,
  }));
}

function link(element: XmlElement, state: Lowering): Content[] {
  const { name, attributes, origin } = element;
  const target = (attributes.linkend ?? attributes.targetptr)?.trim();
  if (!target) {
    state.warn(element, "unresolved-link", `<${name}> has no linkend`);
    return state.content(element.children);
  }
  return linked(element, state, (words) => {
    const children = words.length > 0 ? words : endtermText(element, state);
    if (children.length > 0) return { type: "crossReference", target, children, origin };
    const style = wordingOf(attributes.xrefstyle ?? attributes.role ?? "");
    // The target's `xreflabel` overrides a style.
    const wording = style && !state.elementWithId(target)?.attributes.xreflabel ? style : undefined;
    return { type: "crossReference", target, formal: true, wording, children, origin };
  });
}

/** The text of the element that `endterm` names. */
function endtermText({ attributes: { endterm } }: XmlElement, state: Lowering): Inline[] {
  const source = endterm && state.elementWithId(endterm);
  return source ? [text(plainContent(source), source.origin)] : [];
}

/** A term, which may link to where it's defined. */
function term(element: XmlElement, state: Lowering): Inline {
  const { attributes, origin } = element;
  const words: Inline = { type: "emphasis", children: state.inlines(element.children), origin };
  return attributes.linkend ? { type: "crossReference", target: attributes.linkend, children: [words], origin } : words;
}

function email(element: XmlElement, state: Lowering): Inline {
  const address = state.words(element);
  return { type: "link", url: `mailto:${address}`, children: [text(address, element.origin)], origin: element.origin };
}

export const links: HandlerTable = {
  ...forEachOf("link xref biblioref olink", link),
  ...forEachOf("glossterm firstterm", term),
  ulink,
  email,
  footnoteref: ({ attributes, origin }) => ({ type: "footnoteReference", target: attributes.linkend ?? "", origin }),
  // `Lowering` turns the element's id into an anchor.
  anchor: (element, state) => state.content(element.children),
};
