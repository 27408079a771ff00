/** Lists of items, and lists of terms with their descriptions. */

import { type Content, joined } from "../../../ast/content.js";
import type { Block, DefinitionItem, Inline, List, ListItem, Term } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, type XmlElement } from "../../../xml/nodes.js";
import { integerIn, rolesOf } from "./attributes.js";
import { dbhtmlSetting } from "./instructions.js";
import { childrenBut, forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";

const NUMBERINGS = new Map<string | undefined, List["numbering"]>([
  ["loweralpha", "lower-alpha"],
  ["upperalpha", "upper-alpha"],
  ["lowerroman", "lower-roman"],
  ["upperroman", "upper-roman"],
]);
const ITEMS = ["listitem", "step", "member"];
const ENTRIES = ["varlistentry", "glossentry"];
const TERMS = ["term", "glossterm", "acronym", "abbrev"];

function list(element: XmlElement, state: Lowering): Block[] {
  const { name, attributes, origin } = element;
  const before = state.blocks(remainder(element, ...ITEMS));
  const items = childElements(element, ...ITEMS);
  const ordered = name === "orderedlist" || name === "procedure" || name === "substeps";
  const continued = attributes.continuation === "continues" ? state.nextItemNumber : undefined;
  const first = integerIn(
    attributes.startingnumber ?? dbhtmlSetting(element, "start") ?? items[0]?.attributes.override,
  );
  const start = first ?? continued;
  let next = start ?? 1;
  const children = items.map((item, index): ListItem => {
    if (!ordered) return listItem(item, state, undefined);
    const ordinal = index > 0 ? integerIn(item.attributes.override) : undefined;
    next = (ordinal ?? next) + 1;
    return { ...listItem(item, state, next - 1), ordinal };
  });
  if (ordered) state.nextItemNumber = next;
  const fields = { id: attributes.id, title: state.title(element), roles: rolesOf(element), origin };
  return [
    ...before,
    { type: "list", ordered, start, numbering: NUMBERINGS.get(attributes.numeration), children, ...fields },
  ];
}

function listItem(item: XmlElement, state: Lowering, number: number | undefined): ListItem {
  const { name, attributes, origin } = item;
  const { id, xreflabel } = attributes;
  const title = state.title(item);
  const blocks = state.blocks(remainder(item));
  const children: Block[] = title ? [{ type: "division", title, children: blocks, origin }] : blocks;
  const label = id && (xreflabel ?? (number && `${name === "step" ? "Step " : ""}${number}`));
  return { type: "listItem", id, referenceText: label ? [text(label, origin)] : undefined, children, origin };
}

function simplelist(element: XmlElement, state: Lowering): Content[] {
  if (element.attributes.type !== "inline") return list(element, state);
  return joined(
    childElements(element, "member").map((member) => state.phrase(member)),
    ", ",
    element.origin,
  );
}

/** A list of the entries inside `element`, preceded by the element's other content. */
function definitionList(element: XmlElement, state: Lowering): Block[] {
  const before = state.blocks(remainder(element, ...ENTRIES));
  const entries = childElements(element, ...ENTRIES);
  const title = state.title(element);
  const fields = { id: element.attributes.id, title: title?.length ? title : undefined, origin: element.origin };
  if (entries.some(isHeadedByListing))
    return [...before, { type: "division", ...fields, children: entries.map((entry) => member(entry, state)) }];
  return [
    ...before,
    { type: "definitionList", ...fields, children: entries.map((entry) => definitionItem(entry, state)) },
  ];
}

function isHeadedByListing(entry: XmlElement): boolean {
  return childElements(entry, "term").some((term) => childElement(term, "programlisting", "synopsis", "literallayout"));
}

/** Renders an entry as an API member. Authors use signatures as terms, and a term cannot hold a listing. */
function member({ attributes, children, origin }: XmlElement, state: Lowering): Block {
  return { type: "division", id: attributes.id, roles: ["api-member"], children: state.blocks(children), origin };
}

function definitionItem(entry: XmlElement, state: Lowering): DefinitionItem {
  const { attributes, origin } = entry;
  const terms = childElements(entry, ...TERMS).map(
    (term): Term => ({ type: "term", children: state.phrase(term), origin: term.origin }),
  );
  const blocks = state.blocks(childrenBut(entry, ...TERMS));
  const referenceText = attributes.xreflabel ? [text(attributes.xreflabel, origin)] : undefined;
  const children = blocks.length > 0 ? [...terms, { type: "description" as const, children: blocks, origin }] : terms;
  return { type: "definitionItem", id: attributes.id, referenceText, children, origin };
}

function seeGlossary(element: XmlElement, state: Lowering): Block {
  const { name, attributes, origin } = element;
  const words = state.phrase(element);
  const target: Inline[] = attributes.otherterm
    ? [{ type: "crossReference", target: attributes.otherterm, children: words, origin }]
    : words;
  return {
    type: "paragraph",
    children: [text(name === "glosssee" ? "See " : "See also ", origin), ...target, text(".", origin)],
    origin,
  };
}

function revisionHistory(element: XmlElement, state: Lowering): Block {
  const children = childElements(element, "revision").map((revision): DefinitionItem => {
    const { origin } = revision;
    const headings = ["revnumber", "date", "authorinitials"];
    const heading = childElements(revision, ...headings)
      .map((part) => state.words(part))
      .join(", ");
    const remarks = state.blocks(childrenBut(revision, ...headings));
    return {
      type: "definitionItem",
      children: [
        { type: "term", children: [text(heading, origin)], origin },
        { type: "description", children: remarks, origin },
      ],
      origin,
    };
  });
  return {
    type: "definitionList",
    kind: "fields",
    title: [text("Revision History", element.origin)],
    children,
    origin: element.origin,
  };
}

export const lists: HandlerTable = {
  ...forEachOf("itemizedlist orderedlist procedure substeps stepalternatives", list),
  ...forEachOf("variablelist glosslist", definitionList),
  ...forEachOf("listitem term glossdef", (element, state) => state.blocks(element.children)),
  ...forEachOf("glosssee glossseealso", seeGlossary),
  simplelist,
  revhistory: revisionHistory,
};
