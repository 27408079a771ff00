import type { Origin } from "../../source/origin.js";

export interface Line {
  /** Columns of space before the text, counted from the edge of the block that holds the line. */
  indent: number;
  /** Trimmed, with tabs expanded. Empty on a blank line. */
  text: string;
  /** The place of the text's first character. */
  origin: Origin;
}

export const TAB_WIDTH = 8;

/** Splits text into lines. `start` is the position of its first line. */
export function linesOf(source: string, start: Origin, tabWidth = TAB_WIDTH): Line[] {
  const { file, line, via } = start;
  const lines: Line[] = [];
  for (const [index, written] of source.split("\n").entries()) {
    const spaced = expandTabs(written.trimEnd(), tabWidth);
    const indent = Math.max(spaced.search(/[^ \f\v]/), 0);
    const column = Math.max(written.search(/[^ \f\v\t]/), 0) + 1;
    const last = lines.at(-1);
    // A run of blank lines shares one object, to save memory.
    if (spaced === "" && last?.text === "") lines.push(last);
    else lines.push({ indent, text: spaced.slice(indent), origin: { file, line: line + index, column, via } });
  }
  return lines;
}

/** A width of 0 keeps the tabs. */
function expandTabs(line: string, width: number): string {
  if (width === 0) return line;
  let added = 0;
  return line.replaceAll("\t", (_, offset: number) => {
    const spaces = width - ((offset + added) % width);
    added += spaces - 1;
    return " ".repeat(spaces);
  });
}

/** The place `columns` characters into a line's text. */
export function originIn(line: Line, columns: number): Origin {
  return columns === 0 ? line.origin : { ...line.origin, column: Math.max(line.origin.column + columns, 1) };
}

/** What follows the first `length` characters of a line's text, as an unindented line. */
export function lineAfter(line: Line, length: number): Line {
  const text = line.text.slice(length).trimStart();
  return { indent: 0, text, origin: originIn(line, line.text.length - text.length) };
}

/** Removes indentation: by default, as much as all the lines share. */
export function dedent(lines: Line[], columns = leastIndent(lines)): Line[] {
  if (columns === 0) return lines;
  return lines.map((line) =>
    line.text ? { indent: Math.max(line.indent - columns, 0), text: line.text, origin: line.origin } : line,
  );
}

function leastIndent(lines: readonly Line[]): number {
  return lines.reduce((least, { text, indent }) => (text ? Math.min(least, indent) : least), Infinity);
}

export function trimBlanks(lines: readonly Line[]): Line[] {
  return lines.slice(Math.max(lines.findIndex(hasText), 0), lines.findLastIndex(hasText) + 1);
}

export function hasText(line: Line | undefined): line is Line {
  return line !== undefined && line.text !== "";
}

export function isIndented(line: Line | undefined): line is Line {
  return hasText(line) && line.indent > 0;
}

export function isFlush(line: Line | undefined): line is Line {
  return hasText(line) && line.indent === 0;
}

/** The lines as one text, with their indentation. */
export function joinLines(lines: readonly Line[]): string {
  return lines.map(({ indent, text }) => " ".repeat(indent) + text).join("\n");
}

/** The lines of one block that are still to be read. */
export class LineReader {
  /** In reverse order, so that inserting an included file at the front costs only its own length. */
  readonly #remaining: Line[];
  #last: Line | undefined;

  constructor(lines: readonly Line[]) {
    this.#remaining = lines.toReversed();
  }

  /** Whether a blank line or the end of the block separates the last line read from the next. */
  get atBreak(): boolean {
    return !hasText(this.#last) || !hasText(this.peek());
  }

  peek(ahead = 0): Line | undefined {
    return this.#remaining[this.#remaining.length - 1 - ahead];
  }

  take(count: number): Line[] {
    const taken = this.#remaining.splice(Math.max(this.#remaining.length - count, 0)).reverse();
    this.#last = taken.at(-1) ?? this.#last;
    return taken;
  }

  takeWhile(belongs: (line: Line) => boolean): Line[] {
    let count = 0;
    for (let line = this.peek(); line && belongs(line); line = this.peek(count)) count++;
    return this.take(count);
  }

  /** Skips blank lines, and returns the next line without consuming it. */
  skipBlanks(): Line | undefined {
    while (this.peek()?.text === "") this.#last = this.#remaining.pop();
    return this.peek();
  }

  /** Takes the lines that are blank or indented by `least` or more. */
  takeIndented(least = 1): Line[] {
    return this.takeWhile(({ text, indent }) => text === "" || indent >= least);
  }

  /** Takes the next line without its marker, and the block under it, which may have any indentation. */
  takeHanging(markerLength: number): Line[] {
    const first = this.take(1).map((line) => lineAfter(line, markerLength));
    return first.concat(dedent(this.takeIndented()));
  }

  /** Makes `lines` the next to be read, as a block of their own. */
  insert(lines: readonly Line[]): void {
    const last = lines.at(-1);
    if (!last) return;
    this.#remaining.push({ indent: 0, text: "", origin: last.origin });
    for (const line of lines.toReversed()) this.#remaining.push(line);
    this.#last = undefined;
  }
}
