/** Paragraphs, literal blocks, doctest blocks, line blocks and block quotes. */
import type { Block, Blockquote, Inline, Listing, Text } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import {
  dedent,
  hasText,
  isFlush,
  isIndented,
  type Line,
  LineReader,
  lineAfter,
  originIn,
  trimBlanks,
} from "../lines.js";

export const DOCTEST_MARKER = /^>>>(?: |$)/;
export const LINE_MARKER = /^\|(?: +|$)/;
/** The characters that can draw a rule or quote a literal block. */
export const PUNCTUATION = /[!-/:-@[-`{-~]/;
const ATTRIBUTION_MARKER = /^(?:---?(?!-)|—) *(?=[^ ])/;

export function paragraph(first: Line, lines: LineReader, document: Document): Block[] {
  const own = lines.takeWhile(isFlush);
  document.expectBreak(lines, "a paragraph, before indented text");
  const last = own.at(-1) ?? first;
  const introduces = last.text.endsWith("::") && !isEscaped(last.text, last.text.length - 2);
  const prose = introduces ? trimBlanks(own.with(-1, withoutLiteralMarker(last))) : own;
  const blocks: Block[] = [];
  if (prose.length > 0) blocks.push({ type: "paragraph", children: document.inlines(prose), origin: first.origin });
  return introduces ? blocks.concat(literalBlock(last, lines, document)) : blocks;
}

export function isEscaped(source: string, offset: number): boolean {
  let start = offset;
  while (source[start - 1] === "\\") start--;
  return (offset - start) % 2 === 1;
}

/** `Text::` keeps one colon; `Text ::` and `::` keep none. */
function withoutLiteralMarker(line: Line): Line {
  const before = line.text.slice(0, -2);
  return { ...line, text: before === "" || before.endsWith(" ") ? before.trimEnd() : `${before}:` };
}

function literalBlock(introduction: Line, lines: LineReader, document: Document): Block[] {
  const first = lines.skipBlanks();
  const quote = first?.text.charAt(0) ?? "";
  let code: Line[] = [];
  if (isIndented(first)) code = dedent(trimBlanks(lines.takeIndented()));
  else if (PUNCTUATION.test(quote)) code = lines.takeWhile((line) => isFlush(line) && line.text.startsWith(quote));
  if (!code[0]) {
    document.warn(introduction.origin, "missing-literal-block", 'no indented block follows this "::"');
    return [];
  }
  document.expectBreak(lines, "a literal block");
  const firstLineNumber = code.length >= document.lineNumberThreshold ? 1 : undefined;
  return [{ ...listingOf(code, document.literalLanguage, code[0].origin), firstLineNumber }];
}

/** Makes a listing. Each run of consecutive source lines is a separate text node, so that line numbers stay right. */
export function listingOf(code: readonly Line[], lang: string | undefined, origin: Origin): Listing {
  const children: Text[] = [];
  let expected = 0;
  for (const line of code) {
    const last = children.at(-1);
    const written = " ".repeat(line.indent) + line.text;
    if (last) last.value += "\n";
    if (last && (line.text === "" || line.origin.line === expected)) last.value += written;
    else {
      children.push(text(written, originIn(line, -line.indent)));
      expected = line.origin.line;
    }
    expected++;
  }
  return { type: "listing", lang, children, origin };
}

export function doctest(first: Line, lines: LineReader): Block[] | undefined {
  return DOCTEST_MARKER.test(first.text) ? [listingOf(lines.takeWhile(hasText), "pycon", first.origin)] : undefined;
}

export function lineBlock(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  if (!LINE_MARKER.test(first.text)) return undefined;
  const verses: Line[] = [];
  for (let line = lines.peek(); isFlush(line) && LINE_MARKER.test(line.text); line = lines.peek()) {
    lines.take(1);
    const start = lineAfter(line, 1);
    const words = [start, ...lines.takeWhile(isIndented)].map((part) => part.text).join(" ");
    verses.push({
      indent: Math.max(line.text.length - start.text.length - 2, 0),
      text: words.trim(),
      origin: start.origin,
    });
  }
  document.expectBreak(lines, "a line block");
  return [verseOf(verses, first.origin, document)];
}

/** Inline markup can't run from one line of verse into the next. */
export function verseOf(verses: Line[], origin: Origin, document: Document): Block {
  const children = dedent(verses).flatMap((line, index): Inline[] => [
    text(index > 0 ? "\n" : "", line.origin),
    ...document.inlines([line]),
  ]);
  return { type: "verse", children, origin };
}

export function blockQuote(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  if (first.indent === 0) return undefined;
  const quoted = dedent(lines.takeIndented());
  document.expectBreak(lines, "a block quote");
  return quotationsOf(quoted, document);
}

/** Each attribution ends one quotation. */
export function quotationsOf(quoted: readonly Line[], document: Document): Blockquote[] {
  const quotations: Blockquote[] = [];
  const lines = new LineReader(quoted);
  for (let first = lines.skipBlanks(); first; first = lines.skipBlanks()) {
    let length = 1;
    while (lines.peek(length) && !startsAttribution(lines, length)) length++;
    const children = document.blocks(lines.take(length));
    const credit = lines.takeWhile(hasText).map((line, index) => {
      const marker = index === 0 ? ATTRIBUTION_MARKER.exec(line.text) : null;
      return lineAfter(line, marker?.[0].length ?? 0);
    });
    const attribution = credit.length > 0 ? document.inlines(credit) : undefined;
    quotations.push({ type: "blockquote", children, attribution, origin: first.origin });
  }
  return quotations;
}

function startsAttribution(lines: LineReader, ahead: number): boolean {
  const line = lines.peek(ahead);
  if (hasText(lines.peek(ahead - 1)) || !isFlush(line) || !ATTRIBUTION_MARKER.test(line.text)) return false;
  const indent = lines.peek(ahead + 1)?.indent;
  let end = ahead + 1;
  while (hasText(lines.peek(end)) && lines.peek(end)?.indent === indent) end++;
  return !hasText(lines.peek(end));
}
