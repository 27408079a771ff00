/** Parses running text: dispatch on each character, simple markup such as `*bold*`, and escapes. */
import { enforceLimit } from "../../../source/limits.js";
import { type Place, readConstruct } from "../constructs.js";
import { element, type Literal, type Piece } from "../elements/pieces.js";
import { expandMacro } from "../expansion/macros.js";
import { reportMisspeltCall } from "../expansion/misspelt-calls.js";
import { readCall, writeCall } from "../expansion/templates.js";
import type { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import { readCode } from "./code.js";

const PARAGRAPH_BREAK = /\n[ \t]*\n/y;

export function atPhraseEnd(input: Scanner, state: State): boolean {
  const { next } = input;
  return next === "" || next === "]" || (next === "\n" && !state.preformatted && input.sees(PARAGRAPH_BREAK));
}

/** Reads up to a closing bracket or a blank line. */
export function readPhrase(input: Scanner, state: State, place: Place = "phrase"): void {
  while (!atPhraseEnd(input, state)) readInline(input, state, place);
}

/** Reads the phrase inside a construct, and returns it without writing it. */
export function readInnerPhrase(input: Scanner, state: State): Piece[] {
  return state.capture(() => readPhrase(input, state));
}

export function readPhraseTemplate(input: Scanner, state: State): void {
  const place = input.version >= 7 ? "top" : "phrase";
  while (!input.atEnd) {
    if (input.version >= 7 && input.sees(PARAGRAPH_BREAK)) {
      input.skipSpace();
      const advice = "a phrase template can't hold a second paragraph; start its body on a new line";
      if (!input.atEnd) state.syntaxError(input.origin(), advice);
    } else readInline(input, state, place);
  }
}

/** Reads one piece of markup, or else text up to where the next may start. */
export function readInline(input: Scanner, state: State, place: Place): void {
  const start = input.position;
  const macro = state.macros.at(input, start);
  if (macro) expandMacro(input, state, macro);
  else if (!readMarkup(input, state, place)) {
    const markup = (input.search(MAY_BE_MARKUP, start + 1) ?? input.text.length + 1) - 1;
    input.position = state.macros.firstUse(input, start + 1, markup);
    state.output.text(input, start, input.position);
  }
}

/** A character that may start markup or end a block. */
const MAY_BE_MARKUP = /[[\]`\\]|'(?='')|[*/_=](?<![A-Za-z\d].)(?=[!-~])|\n(?=[ \t]*(?:[\n*#]|$))/g;

function readMarkup(input: Scanner, state: State, place: Place): boolean {
  switch (input.next) {
    case "[":
      return readBracketed(input, state, place);
    case "]":
      if (input.version >= 6) reportStrayBracket(input, state);
      return false;
    case "`":
      return readCode(input, state);
    case "*":
    case "/":
    case "_":
    case "=":
      return readSimpleMarkup(input, state);
    case "\\":
    case "'":
      return readEscape(input, state);
    default:
      return false;
  }
}

export function reportStrayBracket(input: Scanner, state: State): void {
  state.syntaxError(input.origin(), 'this "]" closes nothing; write "\\]" for a plain bracket');
}

function readBracketed(input: Scanner, state: State, place: Place): boolean {
  if (readConstruct(input, state, place)) return true;
  const call = readCall(input, state);
  if (call) writeCall(call, state);
  else reportMisspeltCall(input, state);
  return call !== undefined || readBreak(input, state) || input.skipComment() || readPlainBrackets(input, state);
}

function readBreak(input: Scanner, state: State): boolean {
  const start = input.position;
  if (!input.take(/\[\s*br\s*\]/y)) return false;
  state.output.inline(element("sbr", input.origin(start)));
  return true;
}

/** From 1.6, brackets that are plain text must still be balanced. */
function readPlainBrackets(input: Scanner, state: State): boolean {
  if (input.version < 6) return false;
  const origin = input.origin();
  enforceLimit("nesting", ++state.nesting, origin);
  state.output.text(input, input.position, ++input.position);
  readPhrase(input, state);
  if (input.next === "]") state.output.text(input, input.position, ++input.position);
  else state.syntaxError(origin, 'this "[" is never closed; write "\\[" for a plain bracket');
  state.nesting--;
  return true;
}

const SPACE_OR_PUNCTUATION = "\\t-\\r -/:-@[-`{-~";

/** An opening mark is at the start of a word, and does not follow the same character. */
const OPENING_MARK = new RegExp(`(?<![^${SPACE_OR_PUNCTUATION}])(.)(?<!\\1\\1)[!-~]`, "y");

function simpleMarkup(mark: string, name: string, attributes = {}) {
  const closing = `(?<=[!-~])[${mark}](?![${mark}])(?![^${SPACE_OR_PUNCTUATION}])`;
  const end = new RegExp(`(?<![${mark}])(?:${closing}|[[\\]\`]|'''|\\n[ \\t]*\\n)`, "g");
  return [mark, { name, attributes, end, macroEnd: new RegExp(closing, "y") }] as const;
}

const SIMPLE_MARKUP = new Map([
  simpleMarkup("*", "emphasis", { role: "bold" }),
  simpleMarkup("/", "emphasis"),
  simpleMarkup("_", "emphasis", { role: "underline" }),
  simpleMarkup("=", "literal"),
]);

/** Simple markup holds plain text or one macro. It is not recognised if other markup starts before it ends. */
function readSimpleMarkup(input: Scanner, state: State): boolean {
  const { next: mark, position: start } = input;
  const style = SIMPLE_MARKUP.get(mark);
  if (!style || !input.sees(OPENING_MARK)) return false;
  const macro = state.macros.longestAt(input.text, start + 1);
  let content: Piece[];
  if (macro && input.sees(style.macroEnd, start + 1 + macro.name.length)) {
    input.position++;
    content = state.capture(() => expandMacro(input, state, macro));
  } else {
    const end = (input.search(style.end, start + 1) ?? 0) - 1;
    if (input.text[start + 1] === mark || input.text[end] !== mark) return false;
    content = [{ type: "span", input, start: start + 1, end }];
    input.position = end;
  }
  input.position++;
  state.output.inline(element(style.name, input.origin(start), content, style.attributes));
  return true;
}

/** Reads a backslash escape or escaped BoostBook, if one starts here. */
export function readEscape(input: Scanner, state: State): boolean {
  if (input.next !== "\\") return readEscapedMarkup(input, state);
  const start = input.position;
  if (input.eat("\\n")) state.output.inline(element("sbr", input.origin(start)));
  else {
    const character = readCharacterEscape(input);
    if (!character) return false;
    if (character.value !== "") state.output.inline(character);
  }
  return true;
}

const CHARACTER_ESCAPE = /\\(?:[ -/:-@[-`{-~]|u[\dA-Fa-f]{4}|U(?:000[\dA-Fa-f]|0010)[\dA-Fa-f]{4})/y;

/** Reads an escape such as `\[` or `\u00e9`. A backslash before a space produces no text. */
export function readCharacterEscape(input: Scanner): Literal | undefined {
  const start = input.position;
  const escaped = input.take(CHARACTER_ESCAPE).slice(1);
  if (escaped === "") return undefined;
  const origin = input.origin(start);
  if (escaped.length === 1) return { type: "literal", value: escaped.trim(), origin };
  const code = Number.parseInt(escaped.slice(1), 16);
  const reference = code < 128 ? undefined : `&#x${code.toString(16)};`;
  return { type: "literal", value: String.fromCodePoint(code), origin, reference };
}

export function readEscapedMarkup(input: Scanner, state: State): boolean {
  const start = input.position;
  if (!input.eat("'''")) return false;
  input.skipLineEnd();
  const end = input.text.indexOf("'''", input.position);
  if (end < 0) state.syntaxError(input.origin(start), "this ''' is never closed");
  else {
    state.output.inline({ type: "markup", value: input.text.slice(input.position, end), origin: input.origin() });
    input.position = end + "'''".length;
  }
  return true;
}
