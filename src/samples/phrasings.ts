/** Finds the claims that prose and tables make about code, by their phrasing. */
import type { Node, Paragraph, Table } from "../ast/nodes.js";
import { plainText } from "../ast/text.js";
import { walk } from "../ast/walk.js";
import { UsageError } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";

/** A table row is matched as the text `head: cell head: cell ...`, with the head of each column. */
const DEFAULT_PHRASINGS: Record<string, string> = {
  "{X} inherits from {Y}": "std::is_base_of<{Y}, {X}>::value",
  "{X} is the type {Y}": "std::is_same<{X}, {Y}>::value",
  "{X} ... evaluates to {Y}": "({X}) == ({Y})",
  "Expression: {X} Result Type: {Y}": "std::is_same<{X}, {Y}>::value",
};

export interface Claim {
  condition: string;
  /** The first code span in the claim. */
  subject: string;
  origin: Origin;
}

export interface Phrasing {
  pattern: RegExp;
  condition: string;
}

/** Text in which each code span is replaced by its index in `spans`, between two private-use characters. */
interface Sentences {
  text: string;
  spans: Node[];
}

const SPAN = /\uE000(\d+)\uE001/;
const SLOT = /\{([A-Za-z]\w*)\}/g;
const LITERAL = String.raw`true|false|-?\d+(?:\.\d+)?`;
/** A few words, none of which makes the rest conditional or negative. */
const GAP = String.raw`(?: (?!(?:if|when|unless|not|never|otherwise|or|and)\b)(?:[\w-]+|\uE000\d+\uE001)){0,8}?`;
const SENTENCE_START = "(?<=^|[.!?] )";
/** Matches where a clause ends, so that a claim followed by `if ...` or `, unless ...` is rejected. */
const CLAUSE_END = String.raw`(?= ?(?:$|[.;:!](?: |$)|\())`;

/** The project's phrasings, then the built-in ones. An empty condition turns a phrasing off. */
export function phrasingsFrom(settings: Record<string, string> = {}): Phrasing[] {
  // The first `settings` fixes the order, and the second the values.
  return Object.entries({ ...settings, ...DEFAULT_PHRASINGS, ...settings })
    .filter(([, condition]) => condition !== "")
    .map(([phrase, condition]) => ({ pattern: patternFor(phrase, condition), condition }));
}

function patternFor(phrase: string, condition: string): RegExp {
  const slots: string[] = phrase.match(SLOT) ?? [];
  const fillsCondition = (condition.match(SLOT) ?? []).every((slot) => slots.includes(slot));
  if (slots.length === 0 || new Set(slots).size < slots.length || !fillsCondition)
    throw new UsageError(`in [check.claims], "${phrase}" must name each {slot} of its condition, and only once`);
  const words = phrase.trim().split(/\s+/);
  const source = words.map((word, index) => (word === "..." ? GAP : (index > 0 ? " " : "") + wordPattern(word)));
  return new RegExp(SENTENCE_START + source.join("") + CLAUSE_END, "gi");
}

function wordPattern(word: string): string {
  return word
    .split(SLOT)
    .map((part, index) =>
      index % 2 === 0 ? part.replace(/[^\w\s]/g, "\\$&") : String.raw`(?<${part}>\uE000\d+\uE001|${LITERAL})`,
    )
    .join("");
}

export function claimsInParagraph(paragraph: Paragraph, phrasings: Phrasing[]): Claim[] {
  const sentences: Sentences = { text: "", spans: [] };
  append(paragraph, sentences);
  return claimsIn(sentences, phrasings);
}

export function claimsInTable(table: Table, phrasings: Phrasing[]): Claim[] {
  const [head, ...rows] = table.children;
  const columns = head?.children.map((cell) => plainText(cell.children)) ?? [];
  return rows.flatMap((row) => {
    const sentences: Sentences = { text: "", spans: [] };
    row.children.forEach((cell, index) => {
      sentences.text += ` ${columns[index]}: `;
      append(cell, sentences);
    });
    return claimsIn(sentences, phrasings);
  });
}

function append(tree: Node, sentences: Sentences): void {
  walk(tree, (node) => {
    if (node.type === "text") sentences.text += node.value;
    if (node.type === "inlineCode") sentences.text += `\uE000${sentences.spans.push(node) - 1}\uE001`;
    return node.type === "inlineCode" || node.type === "footnote" ? "skip" : undefined;
  });
}

function claimsIn({ text, spans }: Sentences, phrasings: Phrasing[]): Claim[] {
  if (spans.length === 0) return [];
  const line = text.replace(/\s+/g, " ").trim();
  const spanOf = (slot: string) => spans[Number(SPAN.exec(slot)?.[1])];
  const codeOf = (slot: string) => {
    const span = spanOf(slot);
    return span ? plainText([span]) : slot.toLowerCase();
  };
  const byStart = new Map<number, Claim>();
  for (const { pattern, condition } of phrasings) {
    for (const { index, groups = {}, 0: phrase } of line.matchAll(pattern)) {
      const subject = spanOf(phrase);
      if (!subject || byStart.has(index)) continue;
      const filled = condition.replace(SLOT, (_, name: string) => codeOf(groups[name] ?? ""));
      byStart.set(index, { condition: filled, subject: plainText([subject]), origin: subject.origin });
    }
  }
  return [...byStart.values()];
}
