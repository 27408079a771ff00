/** Libraries, and the lists of them in a book that holds many. */
import { asBlocks } from "../../../ast/content.js";
import type { Block, Inline, ListItem, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { resolveUrl } from "./links.js";
import { listOfNames, personName } from "./people.js";
import { section } from "./sections.js";
import type { HandlerTable, Lowering } from "./state.js";

/** Whether a library is documented elsewhere, and only appears in the lists of libraries. */
function isListedOnly({ attributes }: XmlElement): boolean {
  return attributes["html-only"] === "1";
}

function idOf({ attributes: { id, dirname, name = "library" } }: XmlElement): string {
  return id ?? dirname ?? name.replace(/\W+/g, "_");
}

function library(element: XmlElement, state: Lowering): Section[] {
  if (isListedOnly(element)) return state.omit(element);
  const { name } = element.attributes;
  const defines = name ? { kind: "library" as const, name } : undefined;
  return [{ ...section(element, state, "chapter", name), id: idOf(element), defines }];
}

function libraryList({ origin }: XmlElement, state: Lowering, category?: string): Block {
  const isIn = (library: XmlElement) =>
    infoOf(library, "librarycategory").some(({ attributes }) => attributes.name === category);
  const children = state
    .elementsNamed("library")
    .filter((library) => category === undefined || isIn(library))
    .sort((one, other) => (one.attributes.name ?? "").localeCompare(other.attributes.name ?? "", "en"))
    .map((library) => libraryItem(library, state));
  return { type: "list", ordered: false, children, origin };
}

function libraryItem(library: XmlElement, state: Lowering): ListItem {
  const { attributes, origin } = library;
  const words = [text(attributes.name ?? "", origin)];
  const link: Inline = isListedOnly(library)
    ? {
        type: "link",
        url: resolveUrl(attributes.url ?? `boost:libs/${attributes.dirname}/index.html`, state),
        children: words,
        origin,
      }
    : { type: "crossReference", target: idOf(library), children: words, origin };
  const purpose = plainContent(infoOf(library, "librarypurpose")[0]);
  const authors = listOfNames(infoOf(library, "author").map((person) => personName(person, state)));
  const summary = `${purpose && ` - ${purpose}`}${authors && `, from ${authors}.`}`;
  return { type: "listItem", children: asBlocks([link, text(summary, origin)]), origin };
}

function infoOf(library: XmlElement, name: string): XmlElement[] {
  const info = childElement(library, "libraryinfo");
  return info ? childElements(info, name) : [];
}

function category(element: XmlElement, state: Lowering): Section {
  const children = [libraryList(element, state, element.attributes.name)];
  return { type: "section", kind: "section", title: state.phrase(element), children, origin: element.origin };
}

export const libraries: HandlerTable = {
  library,
  librarylist: libraryList,
  librarycategorylist: (element, state) => state.body(element.children),
  librarycategorydef: category,
};
