/** Keeps an author's text from being read as markup. */
import { clashesWith } from "./hazards.js";
import type { Setting } from "./pieces.js";

/** Splits a word into the parts that can go in a literal and the rest. A final `]` could close an attribute list. */
const LITERAL_PARTS = /((?:[^+\u00a0\]]|(?<!\])\](?=[^+\u00a0\]\\$]))+)|\]+|[+\u00a0]+/g;
/** Matches text that a literal between single plus signs can't escape. */
const BEYOND_SINGLE_PLUS = /[+`\u00a0\n]|\$\$|pass:|\[\[[\w:][^\]]*\]\]|(?:::|;;) |^[^[]*\]$/;

/** Escapes text. A word with a hazard becomes a literal, `++word++`, or a whole code span does: `+some code+`. */
export function escaped(
  text: string,
  setting: Setting,
  isHazard: (offset: number) => boolean,
  isWholeCode: boolean,
): string {
  let found = false;
  const result = text.replace(/[^ \n]+/g, (word: string, start: number) => {
    const isLiteral = clashesWith(word, setting) || word.split("").some((_, index) => isHazard(start + index));
    found ||= isLiteral;
    if (isLiteral) return literal(word, setting);
    const isLast = isScript(setting) || text[start + word.length] !== " ";
    return plain(word, setting, /(?<![\p{L}\p{N}_])\+.|\+\+/u.test(word) || (isLast && word.endsWith("+")));
  });
  if (found && isWholeCode && !BEYOND_SINGLE_PLUS.test(text)) return `+${text}+`;
  return isScript(setting) ? result.replace(/[ \n]/g, "{sp}") : result;
}

function literal(word: string, setting: Setting): string {
  const end = word.search(/(?<=[^.\\])[.,]$|$/);
  const parts = word
    .slice(0, end)
    .replace(LITERAL_PARTS, (part: string, body: string | undefined, at: number) =>
      body ? `${word[at - 1] === "]" ? "{empty}" : ""}++${body}++` : plain(part, setting, true),
    );
  return parts + word.slice(end);
}

/** Whether text is in a subscript or a superscript, which can't contain white space. */
export function isScript({ marks }: Setting): boolean {
  return marks.includes("^") || marks.includes("~");
}

/** Escapes text outside a literal. Plus signs and no-break spaces are written as attribute references. */
function plain(word: string, { brackets = 0 }: Setting, withPlus: boolean): string {
  const visible = word.replaceAll("\u00a0", "{nbsp}").replaceAll("]", `${"\\".repeat(brackets)}]`);
  if (!withPlus) return visible;
  return visible
    .replace(/(?<![\w\\])C\+\+/g, "{cpp}")
    .replaceAll("++", "{pp}")
    .replaceAll("+", "{plus}");
}

/** Patterns that would make a line start another kind of block. */
const BLOCK_STARTS = {
  listItem: /^(?:\*+|-|•|\d+\.|[a-zA-Z]\.|[IVXivx]+\)|<(?:\d+|\.)>) /,
  title: /^(?:=+ |#+ |\.)/,
  quotation: /^> /,
  admonition: /^(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): /,
  comment: /^\/\//,
  attributeEntry: /^:!?[\p{L}\p{N}_][^:]*:(?: |$)/u,
  attributeList: /^\[(?:[^[].*|\[[^\]]*\])?\]$/,
  macro: /^[\w-]+::.*\]$/,
  delimiter: /^(?:```|[|,:!]={3}|([-=~^*_'<])\1+$|[-=~^]$)/,
};

/** Keeps the lines of a paragraph from starting other blocks. */
export function guardLines(paragraph: string): string {
  const starts = Object.values(BLOCK_STARTS);
  return paragraph.replace(/^.+$/gm, (line) => (starts.some((start) => start.test(line)) ? `{empty}${line}` : line));
}
