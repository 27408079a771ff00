/** Lines of code that may contain links, and functions that wrap them to the width of a page. */
import type { Inline, Listing } from "../../ast/nodes.js";
import { text, textOf } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";

export const COLUMNS = 78;

/** A line, or a part of one. */
export type Line = (string | Inline)[];

export function widthOf(line: Line): number {
  return line.reduce<number>((sum, piece) => sum + (typeof piece === "string" ? piece : textOf([piece])).length, 0);
}

export function spaces(count: number): string {
  return " ".repeat(Math.max(count, 0));
}

export function joined(parts: readonly Line[], separator: string): Line {
  return parts.flatMap((part, index) => (index > 0 ? [separator, ...part] : part));
}

/** Groups of lines with an empty line between them. */
export function withBlankLines(groups: readonly Line[][]): Line[] {
  return groups.filter((group) => group.length > 0).flatMap((group, index) => (index > 0 ? [[], ...group] : group));
}

/**
 * A list with commas between `opening` and `closing`, with as many items on each line as fit, aligned under the first.
 * Lines after the first keep `margin` more columns free.
 */
export function filled(opening: Line, items: readonly Line[], closing: Line, margin = 0): Line[] {
  const indent = widthOf(opening);
  let line = [...opening, ...(items[0] ?? [])];
  let column = widthOf(line);
  const lines = [line];
  for (const item of items.slice(1)) {
    column += ", ".length + widthOf(item);
    if (column < COLUMNS) line.push(", ", ...item);
    else {
      line.push(",");
      line = [spaces(indent), ...item];
      column = widthOf(line) + margin;
      lines.push(line);
    }
  }
  line.push(...closing);
  return lines;
}

/** Wraps words into `//` comment lines. */
export function commentLines(words: readonly Line[], indent: number): Line[] {
  const lines: Line[] = [];
  let column = Number.POSITIVE_INFINITY;
  for (const word of words) {
    if (column + 1 + widthOf(word) > COLUMNS) {
      lines.push([spaces(indent), "//"]);
      column = indent + "//".length;
    }
    lines.at(-1)?.push(" ", ...word);
    column += 1 + widthOf(word);
  }
  return lines;
}

/** Adds a comment after a declaration: on the same line if it fits, else indented below it. */
export function commented(declaration: readonly Line[], words: readonly Line[], indent: number): Line[] {
  if (words.length === 0) return [...declaration];
  const last = [...(declaration.at(-1) ?? []), "  // ", ...joined(words, " ")];
  if (widthOf(last) <= COLUMNS) return [...declaration.slice(0, -1), last];
  return [...declaration, ...commentLines(words, indent + 4)];
}

/** Breaks an overlong line, such as a type with many template arguments, after its commas. */
export function wrapAtCommas(line: Line): Line[] {
  const code = line.filter((piece) => typeof piece === "string").join("");
  if (widthOf(line) <= COLUMNS + ";".length || /\/\/|"/.test(code)) return [line];
  const indent = spaces(code.search(/\S|$/) + 4);
  const [first = [], ...parts] = splitAt(line, /(?<=,) /);
  const lines = [first];
  for (const part of parts) {
    const last = lines.at(-1) ?? [];
    if (widthOf(last) + 1 + widthOf(part) <= COLUMNS) last.push(" ", ...part);
    else lines.push([indent, ...part]);
  }
  return lines;
}

/** The parts of a line between separators in its plain text. Links and emphasis stay whole. */
export function splitAt(line: Line, separator: RegExp): Line[] {
  const parts: Line[] = [[]];
  for (const piece of line) {
    const [first = "", ...others] = typeof piece === "string" ? piece.split(separator) : [piece];
    parts.at(-1)?.push(first);
    for (const other of others) parts.push([other]);
  }
  return parts;
}

/** Wraps part of a line in a span that the browser avoids breaking. */
export function unbroken(line: Line, origin: Origin): Line {
  return [{ type: "span", roles: ["unbroken"], children: inlinesOf(line, origin), origin }];
}

export function listingOf(lines: readonly Line[], kind: Listing["kind"], origin: Origin): Listing {
  return { type: "listing", kind, lang: "cpp", children: inlinesOf(joined(lines, "\n"), origin), origin };
}

function inlinesOf(line: Line, origin: Origin): Inline[] {
  const children: Inline[] = [];
  for (const piece of line) {
    const last = children.at(-1);
    if (typeof piece !== "string") children.push(piece);
    else if (last?.type === "text") last.value += piece;
    else if (piece !== "") children.push(text(piece, origin));
  }
  return children;
}
