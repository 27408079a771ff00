/** A document's title, subtitle and bibliographic fields, which are written as ordinary sections and a field list. */
import path from "node:path";
import type { Block, DefinitionItem, DocumentInfo, Inline, Section } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { partsOf } from "./blocks/definitions.js";
import type { Document } from "./document.js";

const TOPICS = new Map([
  ["abstract", "Abstract"],
  ["dedication", "Dedication"],
]);

/** Whether a block shows nothing, so that a title or fields after it still open the document. */
function isPreliminary({ type }: Block): boolean {
  return type === "anchor" || type === "indexTerm" || type === "instruction" || type === "raw";
}

/** If a section is the only visible block in `top`, replaces it with its content and returns it. */
export function unwrapLoneSection(top: Section): Section | undefined {
  const index = top.children.findIndex((block) => !isPreliminary(block));
  const section = top.children[index];
  if (section?.type !== "section" || index < top.children.length - 1) return undefined;
  top.children = top.children.slice(0, index).concat(section.children);
  return section;
}

/** Copies the title, id and roles of an unwrapped section to `top`. */
export function takeTitle(top: Section, section: Section | undefined): void {
  if (section) Object.assign(top, section, { kind: top.kind, children: top.children });
}

/** Gives an untitled document its file's name as a title. */
export function withTitle(top: Section): Section {
  if (top.title.length === 0) top.title = [text(path.parse(top.origin.file).name, top.origin)];
  return top;
}

/** Removes and returns the field list at the start of a section, if there is one. */
export function takeOpeningFields(top: Section): DefinitionItem[] {
  const index = top.children.findIndex((block) => !isPreliminary(block));
  const list = top.children[index];
  const isFieldList = list?.type === "definitionList" && list.kind === "fields";
  // An option list has the same kind, but its terms are code.
  if (!isFieldList || list.children.some((item) => partsOf(item).term[0]?.type === "inlineCode")) return [];
  if (list.id === undefined) top.children.splice(index, 1);
  else top.children[index] = { type: "anchor", id: list.id, origin: list.origin };
  return list.children;
}

/** Finishes a standalone document, as docutils does. `chapters` are appended to `top`. */
export function finishWithFrontMatter(top: Section, document: Document, chapters: Section[] = []): Section {
  takeTitle(top, unwrapLoneSection(top));
  const subtitle = top.title.length > 0 ? takeSubtitle(top) : undefined;
  top.children = top.children.concat(chapters);
  document.finish(top, () => {
    if (subtitle) document.deferrals.resolveAll(subtitle);
    gatherInfo(top, subtitle && plainText([subtitle]));
  });
  return withTitle(top);
}

/** Extracts the subtitle. The ids of its section become extra anchors of `top`. */
function takeSubtitle(top: Section): Inline | undefined {
  const section = unwrapLoneSection(top);
  if (!section) return undefined;
  const { id = "", title, origin } = section;
  top.title = [...top.title, { type: "anchor", id, origin }, ...title.filter(({ type }) => type === "anchor")];
  return { type: "span", children: title, origin };
}

function gatherInfo(top: Section, subtitle: string | undefined): void {
  const { origin } = top;
  const info: DocumentInfo = { type: "documentInfo", subtitle, authors: [], copyrights: [], children: [], origin };
  const fields = takeOpeningFields(top);
  const topics: Block[] = [];
  const others: DefinitionItem[] = [];
  for (const field of fields) {
    const { term, description: children } = partsOf(field);
    const name = plainText(term).toLowerCase();
    const title = TOPICS.get(name);
    if (title) topics.push(topic(title, children, field.origin));
    else if (!storeField(name, plainValues(children), info)) others.push(capitalised(field));
  }
  if (others.length > 0) info.children.push({ type: "definitionList", kind: "fields", children: others, origin });
  const hasInfo = subtitle !== undefined || fields.length > topics.length;
  top.children = [...(hasInfo ? [info] : []), ...topics, ...top.children];
}

function topic(title: string, children: Block[], origin: Origin): Block {
  return { type: "division", roles: ["topic"], title: [text(title, origin)], children, origin };
}

function capitalised(field: DefinitionItem): DefinitionItem {
  const [name] = partsOf(field).term;
  if (name?.type === "text") name.value = name.value.charAt(0).toUpperCase() + name.value.slice(1);
  return field;
}

/** A field's paragraphs or list items as strings; none if markup would be lost. */
function plainValues(description: Block[]): string[] {
  const entries = description.flatMap((block) =>
    block.type === "list" ? block.children.flatMap((item) => item.children) : [block],
  );
  const isPlain = (block: Block) => block.type === "paragraph" && block.children.every(({ type }) => type === "text");
  return entries.every(isPlain) ? entries.map((entry) => withoutKeywordSyntax(plainText([entry]))) : [];
}

/** Stores a field's values in `info`. Returns false if `info` has no place for them. */
function storeField(name: string, values: string[], info: DocumentInfo): boolean {
  const [value = "", ...more] = values;
  if (!value || (more.length > 0 && name !== "authors")) return false;
  if (name === "author") info.authors.push({ name: value });
  else if (name === "authors") {
    const names = more.length > 0 ? values : value.split(value.includes(";") ? ";" : ",");
    for (const author of names) if (author.trim()) info.authors.push({ name: author.trim() });
  } else if (name === "copyright" && /^(?:copyright|©|\(c\)|\d)/i.test(value)) {
    info.copyrights.push(value.replace(/^(?:copyright\s*)?(?:©|\(c\))?\s*/i, ""));
  } else if ((name === "version" || name === "date") && !info[name]) info[name] = value;
  else return false;
  return true;
}

/** Version control writes `$Date: 2020-01-31 12:00:00 $` for a date, and `$Revision: 7 $` for a number. */
function withoutKeywordSyntax(value: string): string {
  const [, year, month, day] = /\$Date: (\d{4})[-/](\d\d)[-/](\d\d)/.exec(value) ?? [];
  return year ? `${year}-${month}-${day}` : value.replace(/^\$[a-zA-Z]+: (.+) \$$/, "$1");
}
