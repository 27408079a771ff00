import type { Origin, Trail } from "../../../source/origin.js";
import { cached } from "../../../util/once.js";
import { BracketMatcher, PLAIN_BRACKETS, type Quoting } from "./brackets.js";
import type { Excerpt } from "./excerpt.js";

/** The minor number of a QuickBook version: 5 for 1.5. */
export type Version = number;

export const NEWEST_VERSION: Version = 7;

type CommentListener = (input: Scanner, start: number, end: number) => void;

/** A position in QuickBook text. Comments count as white space wherever white space is skipped. */
export class Scanner {
  readonly text: string;
  position = 0;
  /** Offsets at which a construct turned out to be plain text, so that no construct is tried twice. */
  misread: Set<number> | undefined;
  #searches: Map<RegExp, { from: number; start: number; end?: number }> | undefined;
  #matchers: Map<Quoting, BracketMatcher> | undefined;
  #lastComment = -1;

  constructor(
    readonly excerpt: Excerpt,
    public version: Version,
    readonly via?: Trail,
    private readonly onComment?: CommentListener,
  ) {
    this.text = excerpt.text;
  }

  /** A scanner for other text, with the same version and trail. */
  over(excerpt: Excerpt): Scanner {
    return new Scanner(excerpt, this.version, this.via, this.onComment);
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  get atLineEnd(): boolean {
    return this.sees(/[ \t]*\n/y);
  }

  /** The next character; empty at the end. */
  get next(): string {
    return this.text.charAt(this.position);
  }

  origin(offset = this.position): Origin {
    return this.excerpt.file.originAt(this.excerpt.fileOffset(offset), this.via);
  }

  at(expected: string): boolean {
    return this.text.startsWith(expected, this.position);
  }

  eat(expected: string): boolean {
    if (!this.at(expected)) return false;
    this.position += expected.length;
    return true;
  }

  /** Whether a sticky pattern matches here. */
  sees(pattern: RegExp, offset = this.position): boolean {
    pattern.lastIndex = offset;
    return pattern.test(this.text);
  }

  /** Moves past what a sticky pattern matches here, and returns it; empty if it doesn't match. */
  take(pattern: RegExp): string {
    const start = this.position;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return "";
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  /** The end of a global pattern's first match from `offset` on. The last result is cached, to avoid rescanning. */
  search(pattern: RegExp, offset: number): number | undefined {
    this.#searches ??= new Map();
    const last = this.#searches.get(pattern);
    if (last && last.from <= offset && offset <= last.start) return last.end;
    pattern.lastIndex = offset;
    const start = pattern.exec(this.text)?.index;
    const end = start === undefined ? undefined : pattern.lastIndex;
    this.#searches.set(pattern, { from: offset, start: start ?? Infinity, end });
    return end;
  }

  /** The text from `start` up to here. */
  since(start: number): string {
    return this.text.slice(start, this.position);
  }

  /** The offset after the bracket that closes the one at `offset`, if one does. */
  afterBrackets(offset: number, quoting: Quoting): number | undefined {
    this.#matchers ??= new Map();
    return cached(this.#matchers, quoting, () => new BracketMatcher(this.text, quoting)).after(offset);
  }

  skipComment(): boolean {
    const start = this.position;
    if (this.text[start] !== "[" || this.text[start + 1] !== "/") return false;
    const end = this.afterBrackets(start, PLAIN_BRACKETS);
    if (end === undefined) return false;
    if (start > this.#lastComment) {
      this.#lastComment = start;
      this.onComment?.(this, start + 2, end - 1);
    }
    this.position = end;
    return true;
  }

  skipSpace(): void {
    do {
      while (isSpace(this.text.charCodeAt(this.position))) this.position++;
    } while (this.skipComment());
  }

  /** Skips white space within the line. */
  skipBlanks(): void {
    const { text } = this;
    do {
      while (text[this.position] === " " || text[this.position] === "\t") this.position++;
    } while (this.skipComment());
  }

  /** Skips the rest of the line, if it's blank. */
  skipLineEnd(): boolean {
    const start = this.position;
    this.skipBlanks();
    if (this.eat("\n")) return true;
    this.position = start;
    return false;
  }

  skipBlankLines(): void {
    while (this.skipLineEnd());
  }

  /** Skips white space and a closing bracket. */
  close(): boolean {
    this.skipSpace();
    return this.eat("]");
  }
}

export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}
