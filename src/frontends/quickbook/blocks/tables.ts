/** Tables and variable lists: a title, then rows of cells. */
import type { Origin } from "../../../source/origin.js";
import { type Id, identifierFrom } from "../elements/ids.js";
import { type Element, element, literal, type Piece } from "../elements/pieces.js";
import { readInline, readInnerPhrase } from "../phrases/phrases.js";
import type { Scanner } from "../reading/scanner.js";
import { readExplicitId } from "../reading/values.js";
import type { State } from "../state.js";
import { readInnerBlocks } from "./blocks.js";
import { finishBlock, readBracketedRun } from "./containers.js";

interface Title {
  source: string;
  content: Piece[];
}

export function readTable(input: Scanner, state: State, origin: Origin): boolean {
  skipToTitle(input);
  const name = input.version >= 5 ? readExplicitId(input, state) : "";
  skipToTitle(input);
  const title = readTitle(input, state);
  const rows =
    title &&
    readBracketedRun(input, (row) => {
      const cells = readBracketedRun(input, (cell) => element("entry", cell, readInnerBlocks(input, state)));
      return cells && element("row", row, cells);
    });
  if (!rows) return false;

  // BoostBook output counts the last row, as quickbook does. A build counts the first, to warn of a wider row.
  const cols = String(rows.at(state.outputFolder === undefined ? 0 : -1)?.children.length ?? 0);
  const head = rows.length > 1 ? [element("thead", origin, rows.splice(0, 1))] : [];
  const group = element("tgroup", origin, [...head, element("tbody", origin, rows)], { cols });
  const id = tableId(name, title.source, state);
  const attributes: Element["attributes"] = id ? { frame: "all", id } : { frame: "all" };
  const table = title.source
    ? element("table", origin, [element("title", origin, title.content), group], attributes)
    : element("informaltable", origin, [group], attributes);
  return finishBlock(table, input, state);
}

function tableId(name: string, title: string, { ids }: State): Id | undefined {
  if (name) return ids.add(name, "explicit");
  if (!title) return undefined;
  return ids.version >= 5 ? ids.add(identifierFrom(title), "generated") : ids.add("t", "numbered");
}

export function readVariableList(input: Scanner, state: State, origin: Origin): boolean {
  if (!input.atLineEnd) input.skipSpace();
  const title = readTitle(input, state);
  const entries = title && readBracketedRun(input, (at) => readEntry(input, state, at));
  if (!entries) return false;
  const heading = element("title", origin, [literal(title.source, origin)]);
  return finishBlock(element("variablelist", origin, [heading, ...entries]), input, state);
}

function readEntry(input: Scanner, state: State, origin: Origin): Element | undefined {
  input.skipSpace();
  const termOrigin = input.origin();
  if (!input.eat("[")) return undefined;
  const term = element("term", termOrigin, readInnerPhrase(input, state));
  const descriptions = input.eat("]") ? readBracketedRun(input, () => readInnerBlocks(input, state)) : undefined;
  if (!descriptions?.length) return undefined;
  return element("varlistentry", origin, [term, element("listitem", origin, descriptions.flat())]);
}

/** The title starts on the table's first line, unless that line has a comment. */
function skipToTitle(input: Scanner): void {
  input.take(/[ \t]+/y);
  if (input.skipComment()) input.skipSpace();
}

/** Before 1.6 a title is the plain text of one line. From then on it's a phrase that runs up to the first row. */
function readTitle(input: Scanner, state: State): Title | undefined {
  if (input.version >= 6) return readPhraseTitle(input, state);
  const start = input.position;
  while (!input.atEnd) {
    const end = input.position;
    input.skipBlanks();
    if (input.eat("\n"))
      return { source: input.text.slice(start, end), content: [{ type: "span", input, start, end }] };
    input.take(/[^ \t\n[]+|\[/y);
  }
  return undefined;
}

function readPhraseTitle(input: Scanner, state: State): Title {
  const start = input.position;
  let spaceEnd = -1;
  const atTitleEnd = () => {
    const end = input.position;
    if (end <= spaceEnd) return false;
    input.skipSpace();
    spaceEnd = input.position;
    const opens = input.eat("[");
    input.skipSpace();
    const ends = opens ? input.next === "[" : input.atEnd || input.next === "]";
    input.position = end;
    return ends;
  };
  const content = state.capture(() => {
    while (!atTitleEnd()) readInline(input, state, "phrase");
  });
  return { source: input.since(start).trimEnd(), content };
}
