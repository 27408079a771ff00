/** A document's title, subtitle and bibliographic fields, which are written as ordinary sections and a field list. */
import path from "node:path";
import type { Block, DefinitionItem, DocumentInfo, Inline, Section } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import { partsOf } from "./blocks/definitions.js";
import type { Document } from "./document.js";

const COPYRIGHT_SIGNS = /^(?:copyright\s*)?(?:©|\(c\))?\s*/i;

/** Whether a block shows nothing, so that a title or fields after it still open the document. */
function isPreliminary({ type }: Block): boolean {
  return type === "anchor" || type === "indexTerm" || type === "instruction" || type === "raw";
}

/** Takes out a section that is all there is to see in `top`, and moves its content up. */
export function unwrapLoneSection(top: Section): Section | undefined {
  const index = top.children.findIndex((block) => !isPreliminary(block));
  const section = top.children[index];
  if (section?.type !== "section" || index < top.children.length - 1) return undefined;
  top.children = top.children.slice(0, index).concat(section.children);
  return section;
}

/** Gives `top` the title, id and roles of a section whose content it has taken over. */
export function takeTitle(top: Section, section: Section | undefined): void {
  if (section) Object.assign(top, section, { kind: top.kind, children: top.children });
}

/** Finishes a document that stands by itself, as docutils does. */
export function finishWithFrontMatter(top: Section, document: Document): Section {
  const info: DocumentInfo = { type: "documentInfo", authors: [], copyrights: [], children: [], origin: top.origin };
  takeTitle(top, unwrapLoneSection(top));
  const subtitle = top.title.length > 0 ? unwrapLoneSection(top) : undefined;
  document.finishers.unshift(() => {
    if (subtitle) adoptSubtitle(subtitle, top, info, document);
    gatherInfo(top, info);
  });
  return withTitle(document.finish(top));
}

/** The file's name serves a document that has no title. */
export function withTitle(top: Section): Section {
  if (top.title.length === 0) top.title = [text(path.parse(top.origin.file).name, top.origin)];
  return top;
}

function adoptSubtitle(
  { id = "", title, origin }: Section,
  top: Section,
  info: DocumentInfo,
  document: Document,
): void {
  const words: Inline = { type: "span", children: title, origin };
  document.deferrals.settle(words);
  info.subtitle = plainText([words]);
  top.title = top.title.concat(
    { type: "anchor", id, origin },
    title.filter(({ type }) => type === "anchor"),
  );
}

/** The field list that opens a section, if one does. */
export function openingFields(top: Section): DefinitionItem[] | undefined {
  const list = top.children.find((block) => !isPreliminary(block));
  const isFieldList = list?.type === "definitionList" && list.kind === "fields";
  // An option list has the same kind, and code for its terms.
  if (!isFieldList || list.children.some((item) => partsOf(item).term[0]?.type === "inlineCode")) return undefined;
  top.children = top.children.flatMap((block): Block[] => {
    if (block !== list) return [block];
    return list.id ? [{ type: "anchor", id: list.id, origin: list.origin }] : [];
  });
  return list.children;
}

function gatherInfo(top: Section, info: DocumentInfo): void {
  const fields = openingFields(top);
  if (!fields && !info.subtitle) return;
  const topics: Block[] = [];
  const others: DefinitionItem[] = [];
  for (const item of fields ?? []) {
    const { term, description } = partsOf(item);
    const name = plainText(term).toLowerCase();
    const { origin } = item;
    if (name === "abstract" || name === "dedication") {
      const title = [text(name.charAt(0).toUpperCase() + name.slice(1), origin)];
      topics.push({ type: "division", roles: ["topic"], title, children: description, origin });
    } else if (!takeField(name, description, info)) others.push(item);
  }
  if (others.length > 0)
    info.children = [{ type: "definitionList", kind: "fields", children: others, origin: info.origin }];
  const isEmpty = !info.subtitle && topics.length === fields?.length;
  top.children = [...(isEmpty ? [] : [info]), ...topics, ...top.children];
}

/** Moves a field into `info`, if that has a place for it and no markup would be lost. */
function takeField(name: string, description: Block[], info: DocumentInfo): boolean {
  const [first] = description;
  const entries =
    first?.type === "list" && description.length === 1 ? first.children.flatMap((item) => item.children) : description;
  if (!entries.every((entry) => entry.type === "paragraph" && entry.children.every(({ type }) => type === "text")))
    return false;
  const values = entries.map((entry) => withoutKeywordSyntax(plainText([entry])));
  const [value = ""] = values;
  if (name === "authors") {
    const names = values.length > 1 ? values : value.split(value.includes(";") ? ";" : ",");
    for (const author of names) if (author.trim()) info.authors.push({ name: author.trim() });
  } else if (values.length !== 1) return false;
  else if (name === "author") info.authors.push({ name: value });
  else if ((name === "version" || name === "date") && !info[name]) info[name] = value;
  else if (name === "copyright" && /^(?:copyright|©|\(c\)|\d)/i.test(value)) {
    info.copyrights.push(value.replace(COPYRIGHT_SIGNS, ""));
  } else return false;
  return true;
}

/** Version control writes `$Date: 2020-01-31 12:00:00 $` for a date, and `$Revision: 7 $` for a number. */
function withoutKeywordSyntax(value: string): string {
  const [, year, month, day] = /\$Date: (\d{4})[-/](\d\d)[-/](\d\d)/.exec(value) ?? [];
  return year ? `${year}-${month}-${day}` : value.replace(/^\$[a-zA-Z]+: (.+) \$$/, "$1");
}
