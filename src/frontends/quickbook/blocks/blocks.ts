/** Blocks that are delimited by lines and indentation: paragraphs, lists, indented code and rules. */

import { type Role, readConstruct } from "../constructs.js";
import { element, type Piece } from "../elements/pieces.js";
import { writeListing } from "../phrases/code.js";
import { readInline, reportStrayBracket } from "../phrases/phrases.js";
import { widthOf } from "../reading/excerpt.js";
import type { Scanner } from "../reading/scanner.js";
import type { State } from "../state.js";
import { ListStack } from "./lists.js";

/** Reads a file, or a block template's body, to its end. */
export function readBlocks(input: Scanner, state: State): void {
  readBlockRun(input, state, false);
  while (!input.atEnd) {
    reportStrayBracket(input, state);
    input.position++;
    readBlockRun(input, state, false);
  }
}

/** Reads the blocks inside a construct, and returns them without writing them. Before 1.7 they cannot be lists. */
export function readInnerBlocks(input: Scanner, state: State, inList = false): Piece[] {
  return state.capture(() => {
    if (input.version >= 7) readBlockRun(input, state, true);
    else {
      while (!input.atEnd && input.next !== "]") {
        if (skipSeparator(input, false)) state.output.endParagraph();
        else readInline(input, state, "block");
      }
      state.output.endParagraph();
    }
  }, inList);
}

const INDENTATION = /[ \t]*/y;
const LIST_MARK = /[*#][ \t]*/y;

/** Blocks `nested` in a construct are often indented for readability, so only their list items can hold code. */
function readBlockRun(input: Scanner, state: State, nested: boolean): void {
  const lists = new ListStack(state);
  for (input.skipBlankLines(); !input.atEnd && !atRunEnd(input); input.skipBlankLines()) {
    const start = input.position;
    const indent = widthOf(input.take(INDENTATION));
    const mayBeCode = !nested && indent > 0;
    if (input.sees(LIST_MARK) && (lists.isOpen || !mayBeCode)) {
      const origin = input.origin();
      const mark = input.take(LIST_MARK).charAt(0);
      lists.startItem({ mark, indent, textIndent: widthOf(input.since(start)) }, origin);
      readLines(input, state, true);
      continue;
    }
    const isIndented = lists.closeListsFor(indent, input);
    if (isIndented && (!nested || lists.isOpen)) readIndentedCode(input, state, start, lists.textIndent);
    else if (indent === 0 && input.eat("----")) readRule(input, state, start);
    else readParagraph(input, state, lists.isOpen);
  }
  lists.closeAll();
  state.output.endParagraph();
}

/** Before 1.7, a stray bracket is text. */
function atRunEnd(input: Scanner): boolean {
  return input.version >= 7 && input.next === "]";
}

function readParagraph(input: Scanner, state: State, inList: boolean): void {
  const outerMode = state.modes.enter();
  const sections = state.sections.length;
  if (!readItem(input, state, inList, FIRST_LINE_ENDERS)) readLines(input, state, inList);
  state.output.endParagraph();
  // Opening or closing a section has already set the source mode.
  if (state.sections.length === sections) state.modes.local = outerMode;
}

/** A line that ends with one of these constructs ends its block. */
const LINE_ENDERS: readonly Role[] = ["block", "outerBlock", "section"];
/** An anchor on a line of its own doesn't start a paragraph, so a list or code may follow. */
const FIRST_LINE_ENDERS: readonly Role[] = [...LINE_ENDERS, "prefix"];

function readLines(input: Scanner, state: State, inList: boolean): void {
  const enders = inList && input.version === 6 ? [] : LINE_ENDERS;
  while (!readItem(input, state, inList, enders));
}

/** Reads the next part of a paragraph or list item, and returns whether the paragraph or item has ended. */
function readItem(input: Scanner, state: State, inList: boolean, enders: readonly Role[]): boolean {
  if (input.atEnd || atRunEnd(input) || skipSeparator(input, inList)) return true;
  const place = inList ? "listItem" : "top";
  const role = input.next === "[" ? readConstruct(input, state, place) : undefined;
  if (role) return enders.includes(role) && input.skipLineEnd();
  readInline(input, state, place);
  return false;
}

const PARAGRAPH_SEPARATOR = /\n[ \t]*(?:\n|$)/y;
const ITEM_SEPARATOR = /\n[ \t]*(?:[\n*#]|$)/y;

function skipSeparator(input: Scanner, inList: boolean): boolean {
  if (input.next !== "\n" || !input.sees(inList ? ITEM_SEPARATOR : PARAGRAPH_SEPARATOR)) return false;
  input.skipBlankLines();
  return true;
}

/** Reads the lines from `start` on that are blank or indented beyond `margin`. */
function readIndentedCode(input: Scanner, state: State, start: number, margin: number): void {
  let end = start;
  for (input.position = start; !input.atEnd; ) {
    const indentation = input.take(INDENTATION);
    if (input.eat("\n")) continue;
    if (widthOf(indentation) <= margin) break;
    input.take(/[^\n]*\n?/y);
    end = input.position;
  }
  input.position = end;
  writeListing(input.excerpt.slice(start, end), input, state);
}

/** The rest of a rule's line is dropped, up to any comment that runs on to another line. */
function readRule(input: Scanner, state: State, start: number): void {
  const rest = input.version >= 6 ? /[^\n[\]]+/y : /.*?(?=\n|\[\/|$)/sy;
  const origin = input.origin(start);
  let comment: number;
  do {
    if (/\w/.test(input.take(rest))) state.report.warning(origin, "dropped-text", 'the text after "----" isn\'t shown');
    comment = input.position;
  } while (input.skipComment() && !input.since(comment).includes("\n"));
  input.position = comment;
  state.output.block(element("para", origin));
}
