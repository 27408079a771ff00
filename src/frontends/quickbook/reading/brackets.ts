/** Finding where bracketed text ends without parsing it: for comments, and for templates and their arguments. */

/**
 * Skips text in which brackets do not count. Returns the end of such text at `offset`, or `offset` if there is none.
 */
export type Quoting = (text: string, offset: number) => number;

export const PLAIN_BRACKETS: Quoting = (_, offset) => offset;

export const BACKSLASHES: Quoting = (text, offset) => (text[offset] === "\\" ? offset + 2 : offset);

const PUNCTUATION_ESCAPE = /\\[!-/:-@[-`{-~]/y;
const ESCAPED_CALL = /(?<=\[\s{0,80})`[A-Za-z_]/y;

/** From 1.6, brackets inside code and escapes do not count. */
export const CODE_AND_ESCAPES: Quoting = (text, offset) => {
  switch (text[offset]) {
    case "\\":
      return matchesAt(PUNCTUATION_ESCAPE, text, offset) ? offset + 2 : offset;
    case "'":
      return text.startsWith("'''", offset) ? escapedMarkupEnd(text, offset) : offset;
    case "`":
      return matchesAt(ESCAPED_CALL, text, offset) ? offset : (codeAt(text, offset)?.after ?? offset);
    default:
      return offset;
  }
};

function escapedMarkupEnd(text: string, offset: number): number {
  const end = text.indexOf("'''", offset + 3);
  return end < 0 ? text.length : end + 3;
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** Code between backticks. `end` is absent when a block is never closed. */
interface FencedCode {
  block: boolean;
  start: number;
  end?: number;
  after: number;
}

const FENCE = /`{1,4}/y;
const INLINE_CODE_END = /`|\n[ \t]*\n/g;
const BACKTICKS = /`+/g;

/** The code that the backtick at `offset` opens, if it opens any. */
export function codeAt(text: string, offset: number): FencedCode | undefined {
  matchesAt(FENCE, text, offset);
  const start = FENCE.lastIndex;
  const fence = start - offset;
  if (fence === 2 || fence === 3) return codeBlock(text, start, fence);
  if (!matchesAt(INLINE_CODE_END, text, offset + 1)) return undefined;
  const after = INLINE_CODE_END.lastIndex;
  return text[after - 1] === "`" ? { block: false, start: offset + 1, end: after - 1, after } : undefined;
}

function codeBlock(text: string, start: number, fence: number): FencedCode {
  BACKTICKS.lastIndex = start;
  for (let run = BACKTICKS.exec(text); run; run = BACKTICKS.exec(text)) {
    if (run[0].length === fence) return { block: true, start, end: run.index, after: run.index + fence };
  }
  return { block: true, start, after: text.length };
}

const SIGNIFICANT = /[[\]\\'`]/g;

/** Matches the brackets of one text. It caches unclosed brackets, so that many of them take linear time. */
export class BracketMatcher {
  #unclosed: Set<number> | undefined;

  constructor(
    private readonly text: string,
    private readonly quoting: Quoting,
  ) {}

  /** The offset after the bracket that closes the one at `start`. */
  after(start: number): number | undefined {
    const { text } = this;
    const open: number[] = [];
    let offset = start;
    while (matchesAt(SIGNIFICANT, text, offset)) {
      const found = SIGNIFICANT.lastIndex - 1;
      offset = found + 1;
      if (text[found] === "]") {
        open.pop();
        if (open.length === 0) return offset;
      } else if (text[found] !== "[") offset = Math.max(offset, this.quoting(text, found));
      else if (this.#unclosed?.has(found)) break;
      else open.push(found);
    }
    this.#unclosed ??= new Set();
    for (const bracket of open) this.#unclosed.add(bracket);
    return undefined;
  }
}
