/** Preformatted text, and its callouts. */

import { trimmed } from "../../../ast/content.js";
import { languageNamed } from "../../../ast/languages.js";
import type { Block, Callout, CalloutMark, Inline, Listing } from "../../../ast/nodes.js";
import { isBlank } from "../../../ast/text.js";
import { childElements, type XmlElement } from "../../../xml/nodes.js";
import { childrenBut, forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";

const BLANK_LINES = /^[ \t\n]*\n/;
const CPP_FILE = /\.[chi]pp$/i;

export function languageOf(element: XmlElement): string | undefined {
  const name = element.language ?? element.attributes.language;
  return name ? languageNamed(name) : undefined;
}

function preformatted(element: XmlElement, state: Lowering): Inline[] {
  const outer = state.verbatim;
  state.verbatim = true;
  const inlines = state.inlines(element.children);
  state.verbatim = outer;
  return trimmed(inlines, BLANK_LINES);
}

function listing(element: XmlElement, state: Lowering): Listing {
  const { name, importedFrom = includedFile(element), origin } = element;
  // BoostBook takes a listing in an API reference for C++.
  const implied = name === "programlisting" && state.within("library-reference") ? "cpp" : undefined;
  const lang = languageOf(element) ?? (CPP_FILE.test(importedFrom ?? "") ? "cpp" : implied);
  return { type: "listing", lang, importedFrom, children: preformatted(element, state), origin };
}

/** The file whose text, by XInclude, is all that a listing holds. */
function includedFile({ children, origin }: XmlElement): string | undefined {
  const [only, other] = children.filter((child) => child.type !== "text" || !isBlank(child.value));
  const isIncluded =
    only?.type === "text" && only.origin.via?.how === "included" && only.origin.via.from.file === origin.file;
  return isIncluded && !other && only.origin.file !== origin.file ? only.origin.file : undefined;
}

function literallayout(element: XmlElement, state: Lowering): Block {
  if (element.attributes.class === "monospaced") return listing(element, state);
  return { type: "verse", children: preformatted(element, state), origin: element.origin };
}

function calloutMark(element: XmlElement, state: Lowering): CalloutMark {
  const { id, linkend, linkends, label: chosen } = element.attributes;
  const host = state.ancestors.findLast(({ name }) => Object.hasOwn(preformattedElements, name));
  const label = chosen ?? state.calloutLabels.get(linkend ?? "") ?? String(state.count("co", host));
  if (id) state.calloutLabels.set(id, label);
  return { type: "calloutMark", id, label, target: firstId(linkends), origin: element.origin };
}

function calloutList(element: XmlElement, state: Lowering): Block[] {
  const children = childElements(element, "callout").map(({ attributes, children, origin }, index): Callout => {
    const mark = firstId(attributes.arearefs);
    const label = state.calloutLabels.get(mark ?? "");
    const { id } = attributes;
    return {
      type: "callout",
      id,
      label: label ?? String(index + 1),
      mark: label && mark,
      children: state.blocks(children),
      origin,
    };
  });
  const list: Block = { type: "calloutList", title: state.title(element), children, origin: element.origin };
  return [...state.blocks(remainder(element, "callout")), list];
}

function firstId(ids: string | undefined): string | undefined {
  return ids?.match(/\S+/)?.[0];
}

const preformattedElements: HandlerTable = {
  ...forEachOf("programlisting screen synopsis funcsynopsisinfo classsynopsisinfo", listing),
  ...forEachOf("literallayout address", literallayout),
};

export const listings: HandlerTable = {
  ...preformattedElements,
  ...forEachOf("co coref", calloutMark),
  ...forEachOf("programlistingco screenco graphicco", (element, state) =>
    state.blocks(childrenBut(element, "areaspec")),
  ),
  calloutlist: calloutList,
};
