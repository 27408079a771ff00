import type { Block } from "../../../ast/nodes.js";
import type { Document } from "../document.js";
import type { Line, LineReader } from "../lines.js";
import { definitionList, fieldList, optionList } from "./definitions.js";
import { explicitMarkup } from "./explicit.js";
import { gridTable } from "./grid-table.js";
import { bulletList, enumeratedList } from "./lists.js";
import { blockQuote, doctest, lineBlock, paragraph } from "./paragraphs.js";
import { overlinedTitle, transition, underlinedTitle } from "./sections.js";
import { simpleTable } from "./simple-table.js";

/**
 * Parses one kind of block if `first`, the next line, starts it. Otherwise consumes nothing and returns `undefined`.
 */
export type Construct = (first: Line, lines: LineReader, document: Document) => Block[] | undefined;

/** In order of precedence. Anything else is a paragraph. */
const CONSTRUCTS: Construct[] = [
  blockQuote,
  bulletList,
  enumeratedList,
  fieldList,
  optionList,
  doctest,
  lineBlock,
  gridTable,
  simpleTable,
  explicitMarkup,
  transition,
  overlinedTitle,
  definitionList,
  underlinedTitle,
];

export function readBlocks(lines: LineReader, document: Document, add: (block: Block) => void): void {
  for (let first = lines.skipBlanks(); first; first = lines.skipBlanks()) {
    // Take the pending labels now, or the first nested block would get them.
    const labels = document.labels.take();
    for (const block of document.labels.attach(labels, readBlock(first, lines, document))) add(block);
  }
}

function readBlock(first: Line, lines: LineReader, document: Document): Block[] {
  for (const construct of CONSTRUCTS) {
    const blocks = construct(first, lines, document);
    if (blocks) return blocks;
  }
  return paragraph(first, lines, document);
}
