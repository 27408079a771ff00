/** Books, chapters, sections and the like, and headings. */

import { joined } from "../../../ast/content.js";
import type { Block, Heading, Inline, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, type XmlElement } from "../../../xml/nodes.js";
import { ownNumber } from "./attributes.js";
import { frontMatter, lastRevision } from "./front-matter.js";
import { pagingOf } from "./paging.js";
import { childrenBut, forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";

/**
 * The section for the element that's being lowered, with its title, front matter and paging.
 * `untitled` is the title when the author gives none.
 */
export function section(
  element: XmlElement,
  state: Lowering,
  kind: Section["kind"] = "section",
  untitled = "",
): Section {
  const { attributes, origin } = element;
  const paging = pagingOf(element, state);
  const title = withoutLinkTo(attributes.id, state.title(element) ?? (untitled ? [text(untitled, origin)] : []));
  const children = [
    ...frontMatter(element, state),
    ...state.body(remainder(element, "subtitle")),
    ...lastRevision(element),
  ];
  // DocBook's stylesheets write `pt_br` where the web writes `pt-BR`.
  const language = attributes.lang?.trim().replaceAll("_", "-") || undefined;
  return { type: "section", kind, id: attributes.id, title, ...ownNumber(element), language, paging, children, origin };
}

/** Removes the link to itself that QuickBook puts in each title. Back ends add their own permalinks. */
function withoutLinkTo(id: string | undefined, title: Inline[]): Inline[] {
  return title.flatMap((node) => (node.type === "crossReference" && node.target === id ? node.children : [node]));
}

/** A book can be nested in a part. Each of its divisions then moves one level down. */
function nestedKind(kind: Section["kind"], state: Lowering): Section["kind"] {
  const [parent, grandparent] = [-2, -3].map((index) => state.ancestors.at(index)?.name);
  if (parent !== "part") return kind;
  if (kind === "part" || kind === "article") return "chapter";
  return grandparent === "part" ? "section" : kind;
}

function division(element: XmlElement, state: Lowering): Section {
  return section(element, state, nestedKind(element.name as Section["kind"], state));
}

function index(element: XmlElement, state: Lowering): Section {
  const result = section(element, state, "index", "Index");
  // An author, or a tool such as AutoIndex, may have written the entries out.
  if (!childElement(element, "indexdiv", "indexentry"))
    result.children.push({ type: "index", category: element.attributes.type, children: [], origin: element.origin });
  return result;
}

/** Wraps a glossary's entries, which are its direct children, in one list. */
function glossary(element: XmlElement, state: Lowering): Section {
  const entries = childElements(element, "glossentry");
  const list = entries.length > 0 ? [{ ...element, name: "glosslist", attributes: {}, children: entries }] : [];
  const others = childrenBut(element, "glossentry");
  return section({ ...element, children: [...others, ...list] }, state, "section", "Glossary");
}

function refentry(element: XmlElement, state: Lowering): Section {
  const name =
    childElement(childElement(element, "refmeta"), "refentrytitle") ??
    childElement(childElement(element, "refnamediv"), "refdescriptor", "refname");
  return section(element, state, "entry", state.words(name));
}

/** A manual page's volume, source and version, in one line. The title is already in the heading. */
function refmeta(element: XmlElement, state: Lowering): Block[] {
  const { origin } = element;
  const name = state.words(childElement(element, "refentrytitle"));
  const volumes = childElements(element, "manvolnum").map((volume) => [
    text(`${name}(${state.words(volume)})`, origin),
  ]);
  const details = [...volumes, ...childElements(element, "refmiscinfo").map((detail) => state.phrase(detail))];
  const terms = state.blocks(childElements(element, "indexterm"));
  if (details.length === 0) return terms;
  return [...terms, { type: "paragraph", roles: ["small"], children: joined(details, " · ", origin), origin }];
}

function refnamediv(element: XmlElement, state: Lowering): Block[] {
  const { origin } = element;
  const names = childElements(element, "refdescriptor", "refname").map((name) => state.phrase(name));
  const purposes = childElements(element, "refpurpose", "refclass").map((purpose) => state.phrase(purpose));
  return [
    { type: "paragraph", children: joined([joined(names, ", ", origin), ...purposes], " — ", origin), origin },
    ...state.blocks(childrenBut(element, "refdescriptor", "refname", "refpurpose", "refclass")),
  ];
}

function bridgehead(element: XmlElement, state: Lowering): Heading {
  // DocBook stops at `sect5`, but QuickBook writes `sect6` too.
  const level = /^sect([1-6])$/.exec(element.attributes.renderas ?? "")?.[1];
  const words = state.phrase({ ...element, attributes: {} });
  // QuickBook gives the heading a numbered id, and puts the id from its text on an empty phrase that the text links to.
  const selfLink = words.find((node) => node.type === "crossReference");
  const anchor = words.find((node) => node.type === "anchor" && node.id === selfLink?.target);
  const id = anchor?.id ?? element.attributes.id;
  const children = withoutLinkTo(id, words).filter((node) => node !== anchor);
  return {
    type: "heading",
    depth: level ? Math.min(6, Number(level) + 1) : state.headingDepth,
    id,
    children,
    origin: element.origin,
  };
}

/** A titled part that is not listed in the table of contents. */
function simplesect(element: XmlElement, state: Lowering): Block[] {
  const title = state.title(element);
  const heading: Heading[] = title
    ? [{ type: "heading", depth: state.headingDepth, children: title, origin: element.origin }]
    : [];
  return [...heading, ...state.blocks(remainder(element))];
}

export const sections: HandlerTable = {
  ...forEachOf("book part chapter appendix preface article", division),
  ...forEachOf("set boostbook", (element, state) => section(element, state, "book")),
  ...forEachOf(
    "section sect1 sect2 sect3 sect4 sect5 refsection refsect1 refsect2 refsect3 bibliodiv indexdiv topic",
    section,
  ),
  ...forEachOf("simplesect partintro", simplesect),
  ...forEachOf("index setindex", index),
  reference: (element, state) => section(element, state, "part"),
  bibliography: (element, state) => section(element, state, "section", "Bibliography"),
  ...forEachOf("glossary glossdiv", glossary),
  dedication: (element, state) => section(element, state, "section", "Dedication"),
  acknowledgements: (element, state) => section(element, state, "section", "Acknowledgements"),
  colophon: (element, state) => section(element, state, "section", "Colophon"),
  refsynopsisdiv: (element, state) => section(element, state, "section", "Synopsis"),
  refentry,
  refnamediv,
  bridgehead,
  refmeta,
  // `beginpage` notes where a page began in an earlier printing.
  ...forEachOf("beginpage last-revised class-index function-index", () => []),
};
