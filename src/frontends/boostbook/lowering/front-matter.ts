/** A title page's content, from `bookinfo`, `libraryinfo` and similar elements. */
import type { Block, DocumentInfo } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { author, blurbs, contributions, PEOPLE } from "./people.js";
import { isInfo, type Lowering } from "./state.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** What QuickBook's `[purpose]` becomes, by the kind of document. It serves as a subtitle. */
const PURPOSE = /purpose$/;
/** These are shown elsewhere, or are for catalogues and not for readers. */
const NOT_SHOWN = /^(titleabbrev|modespec|.*(purpose|category))$/;
/** Elements that are shown as ordinary content, after the title page's credits and notices. */
const PROSE = /^(abstract|revhistory|releaseinfo|edition|mediaobject|graphic|itermset|indexterm)$/;

/** A division's `documentInfo`, if it has any, and then its abstract and the like. */
export function frontMatter(division: XmlElement, state: Lowering): Block[] {
  const infos = division.children.filter(isInfo);
  const parts = [...childElements(division, "subtitle"), ...infos.flatMap((info) => childElements(info))].flatMap(
    (part) => (part.name === "authorgroup" ? childElements(part) : [part]),
  );
  const named = (name: RegExp) => parts.find((part) => name.test(part.name));
  const subtitle = named(/^subtitle$/) ?? named(PURPOSE);
  const date = named(/^(pubdate|date)$/);
  const version = parts.find((part) => /^(releaseinfo|edition)$/.test(part.name) && childElements(part).length === 0);
  const field = (part: XmlElement | undefined) => state.words(part) || undefined;
  const fields = { subtitle: field(subtitle), version: field(version), date: field(date) };
  const people = parts.filter(({ name }) => PEOPLE.includes(name));
  const authors = people.map((person) => author(person, state));
  const copyrights = parts.filter(({ name }) => name === "copyright").map((part) => copyrightOf(part, state));
  const title = plainContent(childElement(division, "title") ?? named(/^title$/));
  const isShown = (part: XmlElement) =>
    part.name === "title" ? plainContent(part) !== title : !NOT_SHOWN.test(part.name);
  state.omit(...parts.filter((part) => !isShown(part)));
  const others = parts.filter(
    (part) =>
      ![subtitle, date, version].includes(part) &&
      !PEOPLE.includes(part.name) &&
      part.name !== "copyright" &&
      isShown(part),
  );
  const blocks = (prose: boolean) =>
    others.filter(({ name }) => PROSE.test(name) === prose).flatMap((part) => state.blocks([part]));
  const info: DocumentInfo = {
    type: "documentInfo",
    ...fields,
    authors,
    copyrights,
    children: [...people.flatMap((person) => contributions(person, state)), ...blocks(false)],
    origin: (infos[0] ?? division).origin,
  };
  const isEmpty =
    authors.length + copyrights.length + info.children.length === 0 && !Object.values(fields).some(Boolean);
  const prose = [...blocks(true), ...people.flatMap((person) => blurbs(person, state))];
  return isEmpty ? prose : [info, ...prose];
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

/** Years and holders, such as `2001–2003, 2007 The bdoc project`. */
export function copyrightOf(copyright: XmlElement, state: Lowering): string {
  const wordsOf = (name: string) => childElements(copyright, name).map((part) => state.words(part));
  const years = wordsOf("year");
  const follows = (index: number) => Number(years[index]) === Number(years[index - 1]) + 1;
  const ranges = years.map((year, index) => {
    if (!follows(index)) return index > 0 ? `, ${year}` : year;
    return follows(index + 1) ? "" : `–${year}`;
  });
  return `${ranges.join("")} ${wordsOf("holder").join(", ")}`.trim();
}
