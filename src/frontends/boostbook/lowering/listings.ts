/** Preformatted text. */

import { trimmed } from "../../../ast/content.js";
import { languageNamed } from "../../../ast/languages.js";
import type { Block, Inline, Listing } from "../../../ast/nodes.js";
import { isBlank, textOf } from "../../../ast/text.js";
import type { XmlElement } from "../../../xml/nodes.js";
import { integerIn } from "./attributes.js";
import { forEachOf, type HandlerTable, type Lowering } from "./state.js";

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
  // BoostBook treats a listing in an API reference as C++.
  const implied = name === "programlisting" && state.within("library-reference") ? "cpp" : undefined;
  const lang = languageOf(element) ?? (CPP_FILE.test(importedFrom ?? "") ? "cpp" : implied);
  const children = preformatted(element, state);
  return {
    type: "listing",
    lang,
    importedFrom,
    firstLineNumber: numberLines(element, children, state),
    children,
    origin,
  };
}

/** The number of a listing's first line, if its lines are numbered. */
function numberLines({ attributes }: XmlElement, code: Inline[], state: Lowering): number | undefined {
  if (attributes.linenumbering !== "numbered") return undefined;
  const continued = attributes.continuation === "continues" ? state.nextLineNumber : 1;
  const first = integerIn(attributes.startinglinenumber) ?? continued;
  state.nextLineNumber = first + textOf(code).split("\n").length;
  return first;
}

/** The included file, if a listing's only content is text from an XInclude. */
function includedFile({ children, origin }: XmlElement): string | undefined {
  const [only, other] = children.filter((child) => child.type !== "text" || !isBlank(child.value));
  const isIncluded =
    only?.type === "text" && only.origin.via?.how === "included" && only.origin.via.from.file === origin.file;
  return isIncluded && !other && only.origin.file !== origin.file ? only.origin.file : undefined;
}

function literallayout(element: XmlElement, state: Lowering): Block {
  if (element.attributes.class === "monospaced" || element.attributes.linenumbering === "numbered")
    return listing(element, state);
  return { type: "verse", children: preformatted(element, state), origin: element.origin };
}

export const listings: HandlerTable = {
  ...forEachOf("programlisting screen synopsis funcsynopsisinfo classsynopsisinfo", listing),
  ...forEachOf("literallayout address", literallayout),
};
