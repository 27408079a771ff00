/** What a title page shows: the content of `bookinfo`, `libraryinfo` and their kin. */
import type { Author, Block, DocumentInfo } from "../../../ast/nodes.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { isInfo, type Lowering } from "./state.js";

const PEOPLE = ["author", "editor", "othercredit", "corpauthor", "collab"];
const NAME_PARTS = ["honorific", "firstname", "othername", "surname", "lineage", "collabname"];

/** What QuickBook's `[purpose]` becomes, by the kind of document. It serves as a subtitle. */
const PURPOSE = /purpose$/;
/** These have fields of their own, or are for catalogues and not for readers. */
const NOT_BLOCKS = /^(title|titleabbrev|subtitle|copyright|releaseinfo|edition|pubdate|date|.*(set|purpose|category))$/;

export function frontMatter(division: XmlElement, state: Lowering): DocumentInfo[] {
  const infos = division.children.filter(isInfo);
  const parts = [...childElements(division, "subtitle"), ...infos.flatMap((info) => childElements(info))].flatMap(
    (part) => (part.name === "authorgroup" ? childElements(part) : [part]),
  );
  const field = (name: RegExp) => plainContent(parts.find((part) => name.test(part.name))) || undefined;
  const fields = {
    subtitle: field(/^subtitle$/) ?? field(PURPOSE),
    version: field(/^(releaseinfo|edition)$/),
    date: field(/^(pubdate|date)$/),
  };
  const authors = parts.filter(({ name }) => PEOPLE.includes(name)).map(author);
  const copyrights = parts.filter(({ name }) => name === "copyright").map(copyrightOf);
  const children = parts
    .filter(({ name }) => !PEOPLE.includes(name) && !NOT_BLOCKS.test(name))
    .flatMap((part): Block[] => state.blocks([part]));
  if (authors.length + copyrights.length + children.length === 0 && !Object.values(fields).some(Boolean)) return [];
  return [{ type: "documentInfo", ...fields, authors, copyrights, children, origin: (infos[0] ?? division).origin }];
}

export function personName(person: XmlElement): string {
  const parts = childElements(childElement(person, "personname") ?? person, ...NAME_PARTS);
  return parts.length > 0 ? parts.map(plainContent).filter(Boolean).join(" ") : plainContent(person);
}

function author(person: XmlElement): Author {
  const affiliation = childElement(person, "affiliation");
  const address = childElement(person, "address") ?? childElement(affiliation, "address");
  const organisation = affiliation && childElements(affiliation).filter((part) => part !== address);
  return {
    name: personName(person),
    email: plainContent(childElement(person, "email") ?? childElement(address, "email")) || undefined,
    affiliation: organisation?.map(plainContent).join(", ") || undefined,
  };
}

/** Years and holders, such as `2001–2003, 2007 The bdoc project`. */
export function copyrightOf(copyright: XmlElement): string {
  const years = childElements(copyright, "year").map(plainContent);
  const follows = (index: number) => Number(years[index]) === Number(years[index - 1]) + 1;
  const ranges = years.map((year, index) => {
    if (!follows(index)) return index > 0 ? `, ${year}` : year;
    return follows(index + 1) ? "" : `–${year}`;
  });
  return `${ranges.join("")} ${childElements(copyright, "holder").map(plainContent).join(", ")}`.trim();
}
