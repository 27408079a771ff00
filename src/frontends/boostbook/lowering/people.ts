/** Authors, editors and the others who get credit. */
import { asBlocks } from "../../../ast/content.js";
import type { Author, Block } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, descendantElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import type { Lowering } from "./state.js";

export const PEOPLE = ["author", "editor", "maintainer", "othercredit", "corpauthor", "collab"];
const NAME_PARTS = ["honorific", "firstname", "givenname", "othername", "surname", "lineage", "collabname"];
const BLURBS = ["personblurb", "authorblurb"];

export function personName(person: XmlElement, state: Lowering): string {
  const name = childElement(person, "personname") ?? person;
  const parts = NAME_PARTS.flatMap((part) => childElements(name, part));
  // DocBook 5 lets an organisation be an author.
  if (parts.length === 0) return state.words(childElement(person, "personname", "orgname") ?? person);
  return parts
    .map((part) => state.words(part))
    .filter(Boolean)
    .join(" ");
}

/** `A`, `A and B`, `A, B, and C`. */
export function listOfNames(names: string[]): string {
  return new Intl.ListFormat("en").format(names);
}

/** A person's child elements other than the name. Empty if the name is plain text. */
function detailsOf(person: XmlElement): XmlElement[] {
  const name = childElement(person, "personname", ...NAME_PARTS) ?? childElement(person, "orgname");
  if (!name) return [];
  return childElements(person).filter((part) => part !== name && !NAME_PARTS.includes(part.name));
}

/** The text of each leaf element of an affiliation or an address. */
function fieldsOf(element: XmlElement, state: Lowering): string[] {
  const hasFields =
    element.name === "address" || !element.children.some((child) => child.type === "text" && plainContent(child));
  const fields = hasFields ? element.children : [element];
  return fields.flatMap((field) => {
    if (field.type === "element" && field !== element) return fieldsOf(field, state);
    return state.words(field).replace(/^[,;\s]+|[,;\s]+$/g, "") || [];
  });
}

export function author(person: XmlElement, state: Lowering): Author {
  const details = detailsOf(person).filter(({ name }) => name !== "contrib" && !BLURBS.includes(name));
  const email = plainContent(details.flatMap((part) => descendantElements(part)).find(({ name }) => name === "email"));
  const fields = details.flatMap((part) => fieldsOf(part, state)).filter((field) => field !== email);
  return { name: personName(person, state), email: email || undefined, affiliation: fields.join(", ") || undefined };
}

/** What a person contributed, for the title page. */
export function contributions(person: XmlElement, state: Lowering): Block[] {
  return childElements(person, "contrib").flatMap((part) =>
    asBlocks([text(`${personName(person, state)}: `, part.origin), ...state.phrase(part)]),
  );
}

export function blurbs(person: XmlElement, state: Lowering): Block[] {
  return state.blocks(childElements(person, ...BLURBS));
}

/** A person in running text: the name, and anything else in parentheses. */
export function personInText(person: XmlElement, state: Lowering): string {
  const details = detailsOf(person).flatMap((part) => fieldsOf(part, state));
  return personName(person, state) + (details.length > 0 ? ` (${details.join(", ")})` : "");
}
