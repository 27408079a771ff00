import path from "node:path";
import { PreprocessorReader } from "@asciidoctor/core";
import type { SourceFile } from "../../source/file.js";
import type { Origin, Trail } from "../../source/origin.js";
import { guardedIfTitle } from "./cpp-text.js";
import { checkLine } from "./limits.js";
import type { Transcript } from "./transcript.js";

/** Some lines of a file, in order. */
export interface Excerpt {
  file: string;
  lines: string[];
  /** Counted from 1. */
  lineNumbers: number[];
  via?: Trail;
}

/** The reader's members that are used here. Those with an underscore are why Asciidoctor's version is pinned. */
declare class LibraryReader {
  constructor(document: unknown, lines: string[], file: string, options: { normalize: boolean });
  readonly includeDepth: number;
  pushInclude(lines: string[], file: string, name: string, line: number, attributes: object): void;
  replaceNextLine(line: string): boolean;
  /** What remains of the innermost file, last line first. */
  protected _lines: string[];
  protected _shift(): string | undefined;
  protected _unshift(line: string): void;
  protected _unshiftAll(lines: string[]): void;
}

export function excerptOf(file: SourceFile, lineNumbers: number[], via?: Trail): Excerpt {
  const lines = lineNumbers.map((line) => {
    const text = file.line(line) ?? "";
    checkLine(text, { file: file.path, line, column: 1, via });
    return guardedIfTitle(text);
  });
  return { file: file.path, lines, lineNumbers, via };
}

/**
 * Records each line that the parser consumes in a transcript, and numbers lines by their position there. Asciidoctor's
 * own numbers go wrong after an include or a conditional inside a block, and in an include of tagged regions.
 */
export class RecordingReader extends (PreprocessorReader as unknown as typeof LibraryReader) {
  /** The files being read, outermost first, with the number of lines that Asciidoctor has added at each one's end. */
  readonly #open: { excerpt: Excerpt; appended: number }[];
  #taken = 0;

  constructor(
    document: unknown,
    excerpt: Excerpt,
    private readonly transcript: Transcript,
  ) {
    super(document, excerpt.lines, excerpt.file, { normalize: true });
    // Blank lines at the end have been dropped.
    this.#open = [{ excerpt, appended: excerpt.lines.findLastIndex((line) => line.trim()) + 1 - excerpt.lines.length }];
    Object.defineProperty(this, "lineno", { get: () => this.#taken + 1, set: () => {} });
  }

  /** The position of the next line, or of the line `back` lines before it in the same file. */
  upcoming(back = 0): Origin {
    const { excerpt, appended } = this.#open[this.includeDepth] as { excerpt: Excerpt; appended: number };
    const { file, lineNumbers, via } = excerpt;
    const index = lineNumbers.length + appended - this._lines.length - back;
    return { file, line: lineNumbers[Math.max(index, 0)] ?? lineNumbers.at(-1) ?? 1, column: 1, via };
  }

  /** `name` is what cross-references call the file. */
  include(excerpt: Excerpt, name: string, attributes: object): void {
    this.#open[this.includeDepth + 1] = { excerpt, appended: "leveloffset" in attributes ? 2 : 0 };
    // Asciidoctor looks for directives only in a file whose extension it knows, in lower case.
    this.pushInclude(excerpt.lines, path.basename(excerpt.file).toLowerCase(), name, 1, attributes);
  }

  override replaceNextLine(line: string): boolean {
    super.replaceNextLine(line);
    this.transcript.truncate(this.#taken);
    return true;
  }

  protected override _shift(): string | undefined {
    const origin = this.#taken < this.transcript.length ? undefined : this.upcoming();
    const line = super._shift();
    if (line === undefined) return undefined;
    this.#taken += 1;
    if (origin) this.transcript.add(line, origin);
    return line;
  }

  protected override _unshift(line: string): void {
    this.#taken -= 1;
    super._unshift(line);
  }

  protected override _unshiftAll(lines: string[]): void {
    this.#taken -= lines.length;
    super._unshiftAll(lines);
  }
}
