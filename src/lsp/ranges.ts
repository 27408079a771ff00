/** Converts an origin, which is where a construct starts, to the range of the name in it. Both count UTF-16 units. */
import type { Position, Range } from "vscode-languageserver";
import type { SourceFile } from "../source/file.js";
import type { Origin } from "../source/origin.js";

export type Place = Pick<Origin, "line" | "column">;

/** A construct may span lines, and some formats record only the line on which a paragraph starts. */
const LINES_AHEAD = 3;
const LONGEST_NAME = 300;

/** Returns the range of the first of `names` at or after a place. Case and punctuation may differ. */
export function rangeOfName(source: SourceFile, { line, column }: Place, names: string[]): Range | undefined {
  const patterns = names.flatMap(patternsFor);
  const starts: [line: number, offset: number][] = [
    [line, column - 1],
    [line, 0],
  ];
  for (let ahead = 1; ahead <= LINES_AHEAD; ahead++) starts.push([line + ahead, 0]);
  for (const [number, offset] of starts) {
    for (const pattern of patterns) {
      pattern.lastIndex = offset;
      const match = pattern.exec(source.line(number) ?? "");
      if (match) return span(number - 1, match.index, match.index + match[0].length);
    }
  }
  return undefined;
}

function patternsFor(name: string): RegExp[] {
  if (name === "" || name.length > LONGEST_NAME) return [];
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? [];
  const whole = (body: string, flags: string) => new RegExp(`(?<![\\p{L}\\p{N}])${body}(?![\\p{L}\\p{N}])`, flags);
  const exact = whole(name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"), "gu");
  return words.length > 0 ? [exact, whole(words.join("[^\\p{L}\\p{N}]+"), "giu")] : [exact];
}

/** Returns the range from a place to the next space. */
export function rangeOfToken(source: SourceFile, { line, column }: Place): Range {
  const text = source.line(line) ?? "";
  const start = Math.max(0, Math.min(column - 1, text.length));
  return span(line - 1, start, start + (/^\s*\S+/.exec(text.slice(start))?.[0].length ?? 0));
}

export function span(line: number, start: number, end: number): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

/** Whether a single-line range contains a position. */
export function contains({ start, end }: Range, { line, character }: Position): boolean {
  return line === start.line && start.character <= character && character <= end.character;
}
