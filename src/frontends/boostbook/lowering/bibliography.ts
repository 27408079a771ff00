/** A bibliography's entries. */
import { asBlocks, joined } from "../../../ast/content.js";
import type { Block, Inline } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { forEachOf, type HandlerTable, type Lowering } from "./state.js";

const ENTRIES = ["biblioentry", "bibliomixed"];

/** An abbreviation is an entry's label only if it comes first. */
function abbreviationOf(entry: XmlElement): XmlElement | undefined {
  const [first] = childElements(entry);
  return first?.name === "abbrev" ? first : undefined;
}

function labelOf(entry: XmlElement): string | undefined {
  return plainContent(abbreviationOf(entry)) || entry.attributes.xreflabel || entry.attributes.id;
}

/** An entry is a paragraph that starts with its label. The label is also the text of links to the entry. */
function entry(element: XmlElement, state: Lowering): Block[] {
  const { name, origin } = element;
  const abbreviation = abbreviationOf(element);
  const label = labelOf(element);
  state.omit(abbreviation);
  const unlabelled = { ...element, children: element.children.filter((child) => child !== abbreviation) };
  const words = name === "bibliomixed" ? state.inlines(unlabelled.children) : sentences(unlabelled, state);
  const [first, ...rest] = asBlocks(label ? [text(`[${label}] `, origin), ...words] : words);
  return first ? [{ ...first, referenceText: label ? [text(`[${label}]`, origin)] : undefined }, ...rest] : [];
}

/** A `biblioentry` has no punctuation of its own, so each of its parts becomes a sentence. */
function sentences(element: XmlElement, state: Lowering): Inline[] {
  const parts = childElements(element)
    .map((part) => state.phrase(part.name === "abstract" ? part : { ...part, attributes: {}, children: [part] }))
    .filter((words) => words.length > 0)
    .map((words) => (/[.?!]”?$/.test(plainText(words)) ? words : [...words, text(".", element.origin)]));
  return joined(parts, " ", element.origin);
}

/** A cited work's title. All other titles are consumed by their parent's handler, and never reach this one. */
function citedTitle(element: XmlElement, state: Lowering): Inline {
  const isArticle = state.ancestors.at(-2)?.attributes.relation === "article";
  return { type: isArticle ? "quote" : "emphasis", children: state.inlines(element.children), origin: element.origin };
}

const entriesByDocument = new WeakMap<Lowering, Map<string | undefined, XmlElement>>();

function entriesByLabel(state: Lowering): Map<string | undefined, XmlElement> {
  const known = entriesByDocument.get(state);
  if (known) return known;
  // Reversed, so that the first entry with a label wins.
  const entries = ENTRIES.flatMap((name) => state.elementsNamed(name)).reverse();
  const byLabel = new Map(entries.map((entry) => [labelOf(entry), entry]));
  entriesByDocument.set(state, byLabel);
  return byLabel;
}

/** A citation links to the entry whose label is the citation's text, if there is one. */
function citation(element: XmlElement, state: Lowering): Inline[] {
  const { origin } = element;
  const target = entriesByLabel(state).get(plainContent(element))?.attributes.id;
  const children = state.inlines(element.children);
  const words: Inline[] = target ? [{ type: "crossReference", target, children, origin }] : children;
  return [text("[", origin), ...words, text("]", origin)];
}

export const bibliography: HandlerTable = {
  citation,
  ...forEachOf(ENTRIES.join(" "), entry),
  ...forEachOf("biblioset articleinfo", sentences),
  ...forEachOf("bibliomset bibliolist", (element, state) => state.content(element.children)),
  ...forEachOf("title titleabbrev", citedTitle),
};
