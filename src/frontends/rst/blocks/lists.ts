import type { Block, List, ListItem } from "../../../ast/nodes.js";
import type { Document } from "../document.js";
import { dedent, isFlush, type Line, type LineReader, lineAfter } from "../lines.js";

type Numbering = NonNullable<List["numbering"]>;

interface Enumerator {
  /** As written, with the spaces after it. */
  marker: string;
  /** The punctuation around the count: `.`, `)` or `()`. */
  format: string;
  numbering: Numbering;
  /** Absent for `#`. */
  ordinal?: number;
}

export const BULLET = /^[-+*•‣⁃](?: +|$)/;
const ENUMERATOR = /^(\(?)(\d{1,15}|[a-zA-Z#]|[ivxlcdm]{2,15}|[IVXLCDM]{2,15})([.)])(?: +|$)/;
const ROMAN_NUMERAL = /^m{0,4}(?:cm|cd|d?c{0,3})(?:xc|xl|l?x{0,3})(?:ix|iv|v?i{0,3})$/;
const ROMAN_DIGITS: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

export function bulletList(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  const children: ListItem[] = [];
  for (let line = lines.peek(); isFlush(line) && line.text[0] === first.text[0]; line = lines.skipBlanks()) {
    const marker = BULLET.exec(line.text)?.[0];
    if (!marker) break;
    children.push(listItem(line, marker, lines, document));
  }
  if (children.length === 0) return undefined;
  document.expectBreak(lines, "a list");
  return [{ type: "list", ordered: false, children, origin: first.origin }];
}

export function enumeratedList(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  const opening = itemEnumerator(lines);
  if (!opening) return undefined;
  const children = [listItem(first, opening.marker, lines, document)];
  for (let last = opening, line = lines.skipBlanks(); line; line = lines.skipBlanks()) {
    const next = itemEnumerator(lines, opening.numbering);
    if (!next || !follows(next, last)) break;
    children.push(listItem(line, next.marker, lines, document));
    last = next;
  }
  document.expectBreak(lines, "a list");
  const start = opening.ordinal === 1 ? undefined : opening.ordinal;
  const numbering = opening.numbering === "decimal" ? undefined : opening.numbering;
  return [{ type: "list", ordered: true, start, numbering, children, origin: first.origin }];
}

/** Text after the marker sets the indentation for the whole item. */
function listItem(line: Line, marker: string, lines: LineReader, document: Document): ListItem {
  const first = lineAfter(line, marker.length);
  lines.take(1);
  const rest = first.text ? dedent(lines.takeIndented(marker.length), marker.length) : dedent(lines.takeIndented());
  return { type: "listItem", children: document.blocks([first, ...rest]), origin: line.origin };
}

/** The next line's enumerator, unless the line after it shows that this is prose, such as an initial in a name. */
function itemEnumerator(lines: LineReader, expected?: Numbering): Enumerator | undefined {
  const enumerator = enumeratorOf(lines.peek(), expected);
  if (!enumerator || !isFlush(lines.peek(1))) return enumerator;
  const next = enumeratorOf(lines.peek(1), enumerator.numbering);
  return next && follows(next, enumerator) ? enumerator : undefined;
}

function follows(next: Enumerator, last: Enumerator): boolean {
  if (next.format !== last.format) return false;
  return next.ordinal === undefined || (next.numbering === last.numbering && next.ordinal - 1 === last.ordinal);
}

function enumeratorOf(line: Line | undefined, expected: Numbering | undefined): Enumerator | undefined {
  const match = isFlush(line) && ENUMERATOR.exec(line.text);
  if (!match) return undefined;
  const [marker, open = "", count = "", close = ""] = match;
  const format = open + close;
  if (format === "(.") return undefined;
  if (count === "#") return { marker, format, numbering: expected ?? "decimal" };
  if (/\d/.test(count)) return { marker, format, numbering: "decimal", ordinal: Number(count) };
  const lower = count.toLowerCase();
  const letterCase = count === lower ? "lower" : "upper";
  const canBeRoman = ROMAN_NUMERAL.test(lower);
  // A single letter is a Roman numeral only if it continues a Roman list, or is an "i" that starts a list.
  const isRoman =
    count.length > 1 ||
    (expected === `${letterCase}-roman` ? canBeRoman : lower === "i" && expected !== `${letterCase}-alpha`);
  if (!isRoman) return { marker, format, numbering: `${letterCase}-alpha`, ordinal: lower.charCodeAt(0) - 96 };
  return canBeRoman ? { marker, format, numbering: `${letterCase}-roman`, ordinal: romanValue(lower) } : undefined;
}

function romanValue(numeral: string): number {
  const digits = [...numeral].map((digit) => ROMAN_DIGITS[digit] ?? 0);
  return digits.reduce((sum, digit, index) => sum + (digit < (digits[index + 1] ?? 0) ? -digit : digit), 0);
}

export function startsEnumeratedList(lines: LineReader): boolean {
  return itemEnumerator(lines) !== undefined;
}
