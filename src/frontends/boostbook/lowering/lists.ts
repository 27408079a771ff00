/** Lists of items, and lists of terms with their descriptions. */

import { type Content, joined } from "../../../ast/content.js";
import type { Block, DefinitionItem, DefinitionList, Inline, List, ListItem, Term } from "../../../ast/nodes.js";
import { asLinkText, text } from "../../../ast/text.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { rolesOf } from "./blocks.js";
import { forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";

const NUMBERINGS: Record<string, List["numbering"]> = {
  loweralpha: "lower-alpha",
  upperalpha: "upper-alpha",
  lowerroman: "lower-roman",
  upperroman: "upper-roman",
};
const ITEMS = ["listitem", "step", "member"];

function list(element: XmlElement, state: Lowering): Block[] {
  const { name, attributes, origin } = element;
  const before = state.blocks(remainder(element, ...ITEMS));
  const ordered = name === "orderedlist" || name === "procedure" || name === "substeps";
  const items = childElements(element, ...ITEMS);
  const children = items.map((item) => listItem(item, state));
  const start = Number(attributes.startingnumber ?? items[0]?.attributes.override) || undefined;
  const numbering = NUMBERINGS[attributes.numeration ?? ""];
  const title = state.title(element);
  return [
    ...before,
    { type: "list", id: attributes.id, title, roles: rolesOf(element), ordered, start, numbering, children, origin },
  ];
}

function listItem(item: XmlElement, state: Lowering): ListItem {
  const { attributes, origin } = item;
  const title = state.title(item);
  const blocks = state.blocks(remainder(item));
  return {
    type: "listItem",
    id: attributes.id,
    children: title ? [{ type: "division", title, children: blocks, origin }] : blocks,
    origin,
  };
}

function simplelist(element: XmlElement, state: Lowering): Content[] {
  if (element.attributes.type !== "inline") return list(element, state);
  return joined(
    childElements(element, "member").map((member) => state.phrase(member)),
    ", ",
    element.origin,
  );
}

/** A list of the entries inside `element`, after whatever else stands there. */
function definitionList(element: XmlElement, state: Lowering, kind?: DefinitionList["kind"]): Block[] {
  const names = ["varlistentry", "glossentry", "qandaentry"];
  const before = state.blocks(remainder(element, ...names));
  const children = childElements(element, ...names).map((entry) => definitionItem(entry, state));
  const title = state.title(element);
  const { attributes, origin } = element;
  const list: Block = {
    type: "definitionList",
    kind,
    id: attributes.id,
    title: title?.length ? title : undefined,
    children,
    origin,
  };
  return [...before, list];
}

function definitionItem(entry: XmlElement, state: Lowering): DefinitionItem {
  const { attributes, origin } = entry;
  const termNames = ["term", "glossterm", "acronym", "abbrev", "question"];
  const terms = childElements(entry, ...termNames).map(
    (term): Term => ({ type: "term", children: state.phrase(term), origin: term.origin }),
  );
  const description = state.blocks(remainder(entry, ...termNames));
  const referenceText = attributes.id
    ? asLinkText(attributes.xreflabel ? [text(attributes.xreflabel, origin)] : (terms[0]?.children ?? []))
    : undefined;
  const children =
    description.length > 0 ? [...terms, { type: "description" as const, children: description, origin }] : terms;
  return { type: "definitionItem", id: attributes.id, referenceText, children, origin };
}

function questions(element: XmlElement, state: Lowering): Block[] {
  if (childElement(element, "qandaentry")) return definitionList(element, state, "questions");
  return [
    {
      type: "division",
      title: state.title(element),
      children: state.blocks(remainder(element)),
      origin: element.origin,
    },
  ];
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
      .map(plainContent)
      .join(", ");
    const remarks = state.blocks(remainder(revision, ...headings));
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
  ...forEachOf("qandaset qandadiv", questions),
  ...forEachOf("listitem glossdef answer", (element, state) => state.blocks(element.children)),
  ...forEachOf("glosssee glossseealso", seeGlossary),
  glossentry: (element, state) => ({
    type: "definitionList",
    children: [definitionItem(element, state)],
    origin: element.origin,
  }),
  simplelist,
  revhistory: revisionHistory,
};
