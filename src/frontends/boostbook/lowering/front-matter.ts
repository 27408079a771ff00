/** What a title page shows: the content of `bookinfo`, `libraryinfo` and their kin. */
import type { Author, Block, DocumentInfo } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { isInfo, type Lowering } from "./state.js";

const PEOPLE = ["author", "editor", "maintainer", "othercredit", "corpauthor", "collab"];
const NAME_PARTS = ["honorific", "firstname", "othername", "surname", "lineage", "collabname"];
const MONTHS = "January February March April May June July August September October November December".split(" ");

/** What QuickBook's `[purpose]` becomes, by the kind of document. It serves as a subtitle. */
const PURPOSE = /purpose$/;
/** These have fields of their own, or are for catalogues and not for readers. */
const NOT_BLOCKS = /^(title|titleabbrev|subtitle|copyright|pubdate|date|.*(set|purpose|category))$/;
/** Prose to be read, which follows the title page's small print. */
const PROSE = /^(abstract|revhistory|releaseinfo|edition|mediaobject|graphic)$/;

/** A division's `documentInfo`, if it has any, and then its abstract and the like. */
export function frontMatter(division: XmlElement, state: Lowering): Block[] {
  const infos = division.children.filter(isInfo);
  const parts = [...childElements(division, "subtitle"), ...infos.flatMap((info) => childElements(info))].flatMap(
    (part) => (part.name === "authorgroup" ? childElements(part) : [part]),
  );
  const version = parts.find((part) => /^(releaseinfo|edition)$/.test(part.name) && childElements(part).length === 0);
  const field = (name: RegExp) => plainContent(parts.find((part) => name.test(part.name))) || undefined;
  const fields = {
    subtitle: field(/^subtitle$/) ?? field(PURPOSE),
    version: plainContent(version) || undefined,
    date: field(/^(pubdate|date)$/),
  };
  const authors = parts.filter(({ name }) => PEOPLE.includes(name)).map(author);
  const copyrights = parts.filter(({ name }) => name === "copyright").map(copyrightOf);
  const others = parts.filter((part) => part !== version && !PEOPLE.includes(part.name) && !NOT_BLOCKS.test(part.name));
  const blocks = (prose: boolean) =>
    others.filter(({ name }) => PROSE.test(name) === prose).flatMap((part) => state.blocks([part]));
  const info: DocumentInfo = {
    type: "documentInfo",
    ...fields,
    authors,
    copyrights,
    children: blocks(false),
    origin: (infos[0] ?? division).origin,
  };
  const isEmpty =
    authors.length + copyrights.length + info.children.length === 0 && !Object.values(fields).some(Boolean);
  return isEmpty ? blocks(true) : [info, ...blocks(true)];
}

/** A note of when a division was last revised. Version control fills in `$Date$` as `$Date: 2008-03-01 12:00:00 $`. */
export function lastRevision({ attributes, origin }: XmlElement): Block[] {
  const written = attributes["last-revision"]?.trim();
  const date = written?.startsWith("$Date") ? dateInKeyword(written) : written;
  if (!date) return [];
  return [{ type: "paragraph", roles: ["last-revised"], children: [text(`Last revised: ${date}`, origin)], origin }];
}

function dateInKeyword(keyword: string): string | undefined {
  const [, year, month, day, time, zone = "GMT"] =
    /(\d{4})[-/](\d\d)[-/](\d\d)(?: ([\d:]+))?(?: ([-+]\d{4}))?/.exec(keyword) ?? [];
  const monthName = MONTHS[Number(month) - 1];
  return monthName && `${monthName} ${day}, ${year}${time ? ` at ${time} ${zone}` : ""}`;
}

export function personName(person: XmlElement): string {
  const name = childElement(person, "personname") ?? person;
  const parts = NAME_PARTS.flatMap((part) => childElements(name, part));
  return parts.length > 0 ? parts.map(plainContent).filter(Boolean).join(" ") : plainContent(person);
}

/** `A`, `A and B`, `A, B, and C`. */
export function namesOf(people: XmlElement[]): string {
  return new Intl.ListFormat("en").format(people.map(personName));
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
