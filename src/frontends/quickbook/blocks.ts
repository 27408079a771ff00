/** The blocks that lines and indentation mark out: paragraphs, lists, indented code and rules. */
import { writeListing } from "./code.js";
import type { Place, Role } from "./constructs.js";
import { widthOf } from "./excerpt.js";
import { ListStack } from "./lists.js";
import { readInline, reportStrayBracket } from "./phrases.js";
import { element, type Piece } from "./pieces.js";
import type { Scanner } from "./scanner.js";
import type { State } from "./state.js";

/** Reads a file, or a block template's body, to its end. */
export function readBlocks(input: Scanner, state: State): void {
  for (readBlockRun(input, state, "top"); !input.atEnd; readBlockRun(input, state, "top")) {
    reportStrayBracket(input, state);
    input.position++;
  }
}

/** The blocks inside a construct, which are returned, not written. Before 1.7 they can't be lists. */
export function readInnerBlocks(input: Scanner, state: State, inList = false): Piece[] {
  return state.capture(() => {
    if (input.version >= 7) readBlockRun(input, state, "block");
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

function readBlockRun(input: Scanner, state: State, place: Place): void {
  const lists = new ListStack(state);
  for (input.skipBlankLines(); !input.atEnd && !atRunEnd(input); input.skipBlankLines()) {
    const start = input.position;
    const indent = widthOf(input.take(INDENTATION));
    const mayBeCode = place === "top" && indent > 0;
    if (input.sees(LIST_MARK) && (lists.isOpen || !mayBeCode)) {
      const origin = input.origin();
      const mark = input.take(LIST_MARK).charAt(0);
      lists.startItem({ mark, indent, textIndent: widthOf(input.since(start)) }, origin);
      readLines(input, state, "listItem", true);
      continue;
    }
    const isIndented = lists.settle(indent, input);
    if (isIndented && (place === "top" || lists.isOpen)) readIndentedCode(input, state, start, lists.textIndent);
    else if (indent === 0 && input.eat("----")) readRule(input, state, start);
    else readParagraph(input, state, lists.isOpen ? "listItem" : place, lists.isOpen);
  }
  lists.closeAll();
  state.output.endParagraph();
}

function atRunEnd(input: Scanner): boolean {
  return input.version >= 7 && input.next === "]";
}

function readParagraph(input: Scanner, state: State, place: Place, inList: boolean): void {
  const outerMode = state.modes.enter();
  const sections = state.sections.length;
  if (!readItem(input, state, place, inList, FIRST_LINE_ENDERS)) readLines(input, state, place, inList);
  state.output.endParagraph();
  if (state.sections.length === sections) state.modes.local = outerMode;
}

/** A line that ends with one of these constructs ends its block. */
const LINE_ENDERS: readonly (Role | undefined)[] = ["block", "outerBlock", "section"];
const FIRST_LINE_ENDERS: readonly (Role | undefined)[] = [...LINE_ENDERS, "prefix"];

function readLines(input: Scanner, state: State, place: Place, inList: boolean): void {
  const enders = inList && input.version === 6 ? [] : LINE_ENDERS;
  while (!readItem(input, state, place, inList, enders));
}

/** Reads the next part of a paragraph or list item, and says whether that has ended. */
function readItem(input: Scanner, state: State, place: Place, inList: boolean, enders: typeof LINE_ENDERS): boolean {
  if (input.atEnd || atRunEnd(input) || skipSeparator(input, inList)) return true;
  state.lastRole = undefined;
  readInline(input, state, place);
  return state.lastRole !== undefined && enders.includes(state.lastRole) && input.skipLineEnd();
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
  const dropped = input.version >= 6 ? /[^\n[\]]+/y : /(?:[^\n[]+|\[(?!\/))+/y;
  for (;;) {
    input.take(dropped);
    const comment = input.position;
    if (input.skipComment() && !input.since(comment).includes("\n")) continue;
    input.position = comment;
    break;
  }
  state.output.block(element("para", input.origin(start)));
}
