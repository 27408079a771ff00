/** Splitting a call's text into arguments: at `..`, and at white space if that gives too few. */
import { BACKSLASHES, CODE_AND_ESCAPES, PLAIN_BRACKETS, type Quoting } from "../reading/brackets.js";
import type { Scanner } from "../reading/scanner.js";

export interface Argument {
  start: number;
  end: number;
  /** Whether the argument starts on a new line. */
  block: boolean;
}

/** Reads past the call's closing bracket. Returns `undefined` if there is none, or if an argument is empty. */
export function readArguments(input: Scanner): Argument[] | undefined {
  const found: Argument[] = [];
  input.skipSpace();
  if (input.eat("]")) return found;
  do {
    const start = input.position;
    const block = input.atLineEnd;
    if (!skipArgument(input) || input.position === start) return undefined;
    found.push({ start, end: input.position, block });
  } while (input.eat(".."));
  return input.eat("]") ? found : undefined;
}

const ORDINARY = /[^.[\]\\'`]+/y;

function skipArgument(input: Scanner): boolean {
  if (input.version < 5) return skipOldArgument(input);
  const quoting = input.version >= 6 ? CODE_AND_ESCAPES : BACKSLASHES;
  for (input.take(ORDINARY); input.next !== "]" && !input.at(".."); input.take(ORDINARY)) {
    if (input.atEnd || !skipUnit(input, quoting)) return false;
  }
  return true;
}

function skipUnit(input: Scanner, quoting: Quoting): boolean {
  const { position } = input;
  const end = input.next === "[" ? input.afterBrackets(position, quoting) : quoting(input.text, position);
  if (end === undefined) return false;
  input.position = Math.max(end, position + 1);
  return true;
}

const OLD_ARGUMENT_MARK = /\.\.|[[\]]/g;

/** Before 1.5, `..` splits even inside brackets, and the unmatched `[` is plain text. So is the `[` of `[]`. */
function skipOldArgument(input: Scanner): boolean {
  const { text } = input;
  let depth = 0;
  while (input.sees(OLD_ARGUMENT_MARK)) {
    const end = OLD_ARGUMENT_MARK.lastIndex;
    const mark = text[end - 1];
    if (mark === "." || (mark === "]" && depth === 0)) {
      input.position = end - (mark === "." ? 2 : 1);
      return true;
    }
    if (mark === "]") depth--;
    else if (text[end] !== "]") depth++;
    input.position = end;
  }
  return false;
}

/** Splits the last argument at white space until there are `count`. From 1.5, not if `..` was used. */
export function splitAtSpaces(input: Scanner, given: Argument[], count: number): Argument[] {
  const last = given.at(-1);
  if (!last || given.length >= count || (input.version >= 5 && given.length > 1)) return given;
  const rest = input.over(input.excerpt.slice(last.start, last.end));
  const split = given.slice(0, -1);
  let start = last.start;
  while (split.length < count - 1) {
    skipWord(rest);
    const end = last.start + rest.position;
    rest.take(/[ \t\n]+/y);
    if (rest.atEnd) break;
    split.push({ start, end, block: false });
    start = last.start + rest.position;
  }
  return [...split, start === last.start ? last : { start, end: last.end, block: false }];
}

function skipWord(input: Scanner): void {
  if (input.version < 5) input.take(/[^ \t\n]+/y);
  while (!input.atEnd && !input.sees(/[ \t\n]/y)) {
    if (!skipUnit(input, BACKSLASHES)) input.position = input.text.length;
  }
}

/** Moves to the bracket that ends a template's definition, and returns its offset. */
export function definitionEnd(input: Scanner): number | undefined {
  const quoting = input.version >= 6 ? CODE_AND_ESCAPES : PLAIN_BRACKETS;
  for (input.take(ORDINARY); input.next !== "]"; input.take(ORDINARY)) {
    if (input.atEnd || !skipUnit(input, quoting)) return undefined;
  }
  return input.position;
}
