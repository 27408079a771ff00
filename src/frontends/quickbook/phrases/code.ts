/** Inline code and listings, with the macros, escapes and callouts inside them. */

import type { Origin } from "../../../source/origin.js";
import { readBlocks } from "../blocks/blocks.js";
import type { Id } from "../elements/ids.js";
import { type Element, element, literal, type Piece, textOfSpan } from "../elements/pieces.js";
import { expandMacro } from "../expansion/macros.js";
import { codeAt } from "../reading/brackets.js";
import { type Excerpt, unindent } from "../reading/excerpt.js";
import type { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import { skipToken } from "./code-tokens.js";
import { readInline } from "./phrases.js";
import type { SourceMode } from "./source-modes.js";

export interface Callout {
  mark: Id;
  id: Id;
  text: Scanner;
}

/** Reads inline code or a code block, if the backticks at the current position open one. */
export function readCode(input: Scanner, state: State): boolean {
  const code = codeAt(input.text, input.position);
  if (!code) return false;
  const { start, end, after, block } = code;
  if (end === undefined) state.syntaxError(input.origin(), "this code block is never closed");
  else if (block) {
    const content = input.text.slice(start, end);
    const trimmed = content.trimEnd().length;
    const lineEnd = /^[ \t]*\n/.exec(content.slice(trimmed))?.[0] ?? "";
    writeListing(input.excerpt.slice(start, start + trimmed + lineEnd.length), input, state, input.version < 6);
  } else state.output.inline(codeElement("code", input.over(input.excerpt.slice(start, end)), state, input.origin()));
  input.position = after;
  return true;
}

/** Before 1.6, a block between backticks stays in its paragraph. */
export function writeListing(excerpt: Excerpt, input: Scanner, state: State, inParagraph = false): void {
  const { output, snippet } = state;
  if (!inParagraph) output.endParagraph();
  const code = input.over(unindent(excerpt));
  if (code.atEnd) return;
  const isImported = snippet?.file === excerpt.file.path;
  const callouts = isImported || input.version >= 7 ? (snippet?.callouts ?? []) : undefined;
  const listing = codeElement("programlisting", code, state, code.origin(), callouts);
  if (isImported) listing.importedFrom = snippet.file;
  if (inParagraph) output.inline(listing);
  else output.block(listing);
  if (callouts && !snippet) listCallouts(callouts, state);
}

function codeElement(name: string, code: Scanner, state: State, origin: Origin, callouts?: Callout[]): Element {
  const outerMode = state.modes.enter();
  const language = state.modes.current;
  const content: Piece[] = mayHoldMarkup(code, state)
    ? state.capture(() => readTokens(code, state, language, callouts))
    : [{ type: "span", input: code, start: 0, end: code.text.length }];
  state.modes.local = outerMode;
  const result = element(name, origin, content);
  result.language = language;
  return result;
}

function mayHoldMarkup(code: Scanner, state: State): boolean {
  if (state.skipping) return false;
  const { text } = code;
  return /``|\/\*<|#</.test(text) || state.macros.firstUse(code, 0, text.length) < text.length;
}

function readTokens(code: Scanner, state: State, mode: SourceMode, callouts?: Callout[]): void {
  while (!code.atEnd) {
    const start = code.position;
    const macro = state.macros.at(code, start);
    if (macro) expandMacro(code, state, macro, movedTo(code.origin(), macro.content));
    else if (code.at("``")) readEscape(code, state);
    else if (callouts && readCallout(code, state, mode, callouts)) continue;
    else if (skipToken(code, mode) === "comment") readComment(code, state, start, mode);
    else state.output.text(code, start, code.position);
  }
}

/** Gives a macro's pieces the origin of its use, because a listing's lines are traced by their origins. */
function movedTo(origin: Origin, pieces: readonly Piece[]): Piece[] {
  return pieces.map((piece) => {
    if (piece.type === "span") return literal(textOfSpan(piece), origin);
    if (piece.type === "element") return { ...piece, children: movedTo(origin, piece.children) };
    return "origin" in piece ? { ...piece, origin } : piece;
  });
}

const LINE_COMMENT_PART = /.*?(?=``|\n|$)/sy;
const BLOCK_COMMENT_PART = /.*?(?=``|\*\/|$)/sy;

/** Escapes work inside comments, and may run on past the place where the comment would have ended. */
function readComment(code: Scanner, state: State, start: number, mode: SourceMode): void {
  const isBlock = mode === "cpp" && code.text.startsWith("/*", start);
  code.position = start + (isBlock ? 2 : 1);
  for (let from = start; ; from = code.position) {
    code.take(isBlock ? BLOCK_COMMENT_PART : LINE_COMMENT_PART);
    const escapes = code.at("``");
    if (!escapes && isBlock) code.eat("*/");
    state.output.text(code, from, code.position);
    if (!escapes) return;
    readEscape(code, state);
  }
}

function readEscape(code: Scanner, state: State): void {
  const start = code.position + "``".length;
  const end = code.text.indexOf("``", start);
  if (end <= start) {
    state.syntaxError(code.origin(), `this \`\` in code ${end < 0 ? "is never closed" : "escapes nothing"}`);
    code.position = code.text.length;
    return;
  }
  const phrase = code.over(code.excerpt.slice(start, end));
  while (!phrase.atEnd) readInline(phrase, state, code.version >= 7 ? "block" : "phrase");
  state.output.placeAnchors(state.output.phrase);
  code.position = end + "``".length;
}

/** How callouts start and end. The doubled forms take the white space after them too. */
const CALLOUTS: Record<SourceMode, [start: string, end: RegExp, endLength: number][]> = {
  cpp: [
    ["/*<<", />>\*\//g, 4],
    ["/*<", />\*\//g, 3],
  ],
  python: [
    ["#<<", /$/gm, 0],
    ["#<", /$/gm, 0],
  ],
  text: [],
};

function readCallout(code: Scanner, state: State, mode: SourceMode, callouts: Callout[]): boolean {
  for (const [start, end, endLength] of CALLOUTS[mode]) {
    const after = code.at(start) ? code.search(end, code.position + start.length) : undefined;
    if (after === undefined) continue;
    const text = code.over(code.excerpt.slice(code.position + start.length, after - endLength));
    text.take(SPACE);
    const callout = { mark: state.ids.add("c", "numbered"), id: state.ids.add("c", "numbered"), text };
    callouts.push(callout);
    state.output.inline(element("co", code.origin(), [], { id: callout.mark, linkends: callout.id }));
    code.position = after;
    if (start.endsWith("<<")) code.take(SPACE);
    return true;
  }
  return false;
}

const SPACE = /\s+/y;

export function listCallouts(callouts: readonly Callout[], state: State): void {
  const items = callouts.map(({ mark, id, text }) => {
    const content = state.capture(() => readBlocks(text, state));
    return element("callout", text.origin(0), content, { arearefs: mark, id });
  });
  if (items[0]) state.output.blocks.push(element("calloutlist", items[0].origin, items));
}
