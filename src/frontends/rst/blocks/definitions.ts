/** Lists of terms and their descriptions: definition, field and option lists. */
import type { Block, DefinitionItem, DefinitionList, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import { dedent, isFlush, isIndented, type Line, type LineReader, lineAfter } from "../lines.js";
import { EXPLICIT_MARKER } from "./explicit.js";
import { BULLET, startsEnumeratedList } from "./lists.js";
import { DOCTEST_MARKER, isEscaped, LINE_MARKER } from "./paragraphs.js";

const OPTION_ARGUMENT = "(?:[a-zA-Z][\\w-]*|<[^<>]+>)";
const OPTION = `(?:[-+][a-zA-Z0-9](?: ?${OPTION_ARGUMENT})?|(?:--|/)[a-zA-Z0-9][\\w-]*(?:[ =]${OPTION_ARGUMENT})?)`;
const OPTIONS = new RegExp(`^${OPTION}(?:, ${OPTION}){0,99}(?=  |$)`);
/** An overlined title may be indented, so it must not be read as a definition. */
const OVERLINE = /^[!-/:-@[-`{-~]{4,}$/;

/** Reads one item if `line`, the next one, starts it. */
type ItemReader = (line: Line, lines: LineReader, document: Document) => DefinitionItem | undefined;

function listReader(readItem: ItemReader, kind: DefinitionList["kind"], name: string) {
  return (first: Line, lines: LineReader, document: Document): Block[] | undefined => {
    const children: DefinitionItem[] = [];
    for (let line = lines.peek(); isFlush(line); line = lines.skipBlanks()) {
      const item = readItem(line, lines, document);
      if (!item) break;
      children.push(item);
    }
    if (children.length === 0) return undefined;
    document.expectBreak(lines, name);
    return [{ type: "definitionList", kind, children, origin: first.origin }];
  };
}

export const definitionList = listReader(definition, undefined, "a definition list");
export const fieldList = listReader(field, "fields", "a field list");
export const optionList = listReader(option, "fields", "an option list");

export function definitionItem(terms: Inline[][], description: Block[], origin: Origin): DefinitionItem {
  const children: DefinitionItem["children"] = terms.map((term) => ({ type: "term", children: term, origin }));
  children.push({ type: "description", children: description, origin: description[0]?.origin ?? origin });
  return { type: "definitionItem", children, origin };
}

/** An item's first term and its description. */
export function partsOf(item: DefinitionItem): { term: Inline[]; description: Block[] } {
  return {
    term: item.children.find((child) => child.type === "term")?.children ?? [],
    description: item.children.find((child) => child.type === "description")?.children ?? [],
  };
}

function definition(line: Line, lines: LineReader, document: Document): DefinitionItem | undefined {
  if (!isIndented(lines.peek(1)) || startsOtherBlock(line, lines)) return undefined;
  lines.take(1);
  const term = withClassifiers(document.inlines([line]), line.origin);
  return definitionItem([term], document.blocks(dedent(lines.takeIndented())), line.origin);
}

function startsOtherBlock({ text: start }: Line, lines: LineReader): boolean {
  const markers = [BULLET, OPTIONS, DOCTEST_MARKER, LINE_MARKER, EXPLICIT_MARKER, OVERLINE];
  return (
    markers.some((marker) => marker.test(start)) || fieldNameOf(start) !== undefined || startsEnumeratedList(lines)
  );
}

/** Emphasises a term's classifiers, which follow ` : `. */
function withClassifiers(term: Inline[], origin: Origin): Inline[] {
  const index = term.findIndex((node) => node.type === "text" && node.value.includes(" : "));
  const divided = term[index];
  if (divided?.type !== "text") return term;
  const end = divided.value.indexOf(" : ") + 3;
  const classifiers = [text(divided.value.slice(end), origin), ...term.slice(index + 1)];
  return [
    ...term.slice(0, index),
    text(divided.value.slice(0, end), divided.origin),
    { type: "emphasis", children: classifiers, origin },
  ];
}

/** The `name` of a line that starts with `:name: `. */
export function fieldNameOf(line: string): string | undefined {
  if (!/^:[^: ]/.test(line)) return undefined;
  for (const { index } of line.matchAll(/(?!^):(?=[ `]|$)/g)) {
    if (isEscaped(line, index)) continue;
    return line[index - 1] === " " || line[index + 1] === "`" ? undefined : line.slice(1, index);
  }
  return undefined;
}

function field(line: Line, lines: LineReader, document: Document): DefinitionItem | undefined {
  const name = fieldNameOf(line.text);
  if (name === undefined) return undefined;
  const term = document.inlines([{ ...lineAfter(line, 1), text: name }]);
  return definitionItem([term], document.blocks(lines.takeHanging(name.length + 2)), line.origin);
}

function option(line: Line, lines: LineReader, document: Document): DefinitionItem | undefined {
  const options = OPTIONS.exec(line.text)?.[0];
  if (!options) return undefined;
  let ahead = 1;
  while (lines.peek(ahead)?.text === "") ahead++;
  if (options === line.text && !isIndented(lines.peek(ahead))) return undefined;
  const { origin } = line;
  const term: Inline = { type: "inlineCode", children: [text(options, origin)], origin };
  return definitionItem([[term]], document.blocks(lines.takeHanging(options.length)), origin);
}
