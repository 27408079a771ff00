import type { Block, Table, TableCell, TableRow } from "../../../ast/nodes.js";
import type { Origin } from "../../../source/origin.js";
import { tableCell } from "../blocks/tables.js";
import type { Document } from "../document.js";
import { joinLines, linesOf } from "../lines.js";
import {
  type Call,
  COMMON_OPTIONS,
  type Directive,
  DirectiveFault,
  type Directives,
  integerOption,
  titleOf,
} from "./call.js";
import { type CsvFormat, parseCsv } from "./csv.js";
import { characterOf } from "./definitions.js";
import { contentOrFile } from "./files.js";

const TABLE_OPTIONS = ["align", "width", "widths", ...COMMON_OPTIONS];
const DATA_OPTIONS = ["header-rows", "stub-columns", ...TABLE_OPTIONS];

function widthsOf({ options }: Call): number[] | undefined {
  const written = options.get("widths");
  if (written === undefined || written === "auto" || written === "grid") return undefined;
  const widths = written.split(/[\s,]+/).map(Number);
  if (!widths.every((width) => width > 0)) throw new DirectiveFault("needs positive numbers for :widths:");
  return widths;
}

/** Warns that the content is not a valid table, and shows it unchanged under the table's title. */
function notATable(children: Block[], needed: string, call: Call, document: Document): Block[] {
  document.warn(call.origin, "invalid-directive", `"${call.name}" needs ${needed} as its content`);
  return [{ type: "division", title: titleOf(call, document), children, origin: call.origin }];
}

const table: Directive = {
  argument: "optional",
  options: TABLE_OPTIONS,
  content: "required",
  run(call, document) {
    const widths = widthsOf(call);
    const blocks = document.blocks(call.content);
    const [drawn] = blocks;
    if (drawn?.type !== "table" || blocks.length > 1) return notATable(blocks, "one table", call, document);
    return [{ ...drawn, title: titleOf(call, document), widths, origin: call.origin }];
  },
};

/** `extraHead` rows come before those that `header-rows` counts. */
function dataTable(rows: TableCell[][], extraHead: number, call: Call, document: Document): Table {
  const head = extraHead + (integerOption(call, "header-rows") ?? 0);
  const stubs = Math.max(integerOption(call, "stub-columns") ?? 0, 0);
  const children = rows.map((cells, index): TableRow => {
    if (index >= head) for (const cell of cells.slice(0, stubs)) cell.header = true;
    return {
      type: "tableRow",
      part: index < head ? "head" : "body",
      children: cells,
      origin: (cells[0] ?? call).origin,
    };
  });
  return { type: "table", title: titleOf(call, document), widths: widthsOf(call), children, origin: call.origin };
}

const listTable: Directive = {
  argument: "optional",
  options: DATA_OPTIONS,
  content: "required",
  run(call, document) {
    const blocks = document.blocks(call.content);
    const rows = itemsOf(blocks)?.map((row) => itemsOf(row.children));
    if (!rows?.every((cells) => cells !== undefined)) return notATable(blocks, "a list of lists", call, document);
    const cells = rows.map((items) => items.map(({ children, origin }) => tableCell(children, origin)));
    return [dataTable(cells, 0, call, document)];
  },
};

function itemsOf(blocks: Block[]) {
  return blocks.length === 1 && blocks[0]?.type === "list" ? blocks[0].children : undefined;
}

const csvTable: Directive = {
  argument: "optional",
  options: ["header", "file", "url", "encoding", "delim", "quote", "keepspace", "escape", ...DATA_OPTIONS],
  content: "optional",
  run(call, document) {
    const format: CsvFormat = {
      delimiter: characterOption(call, "delim") ?? ",",
      quote: characterOption(call, "quote") ?? '"',
      escape: characterOption(call, "escape"),
      keepsSpace: call.options.has("keepspace"),
    };
    const cellsOf = (source: string, start: Origin, sourceFormat: CsvFormat) =>
      parseCsv(source, sourceFormat).map((fields) =>
        fields.map(({ value, line }) => {
          const origin = { ...start, line: start.line + line };
          return tableCell(document.blocks(linesOf(value, origin)), origin);
        }),
      );
    const head = cellsOf(call.options.get("header") ?? "", call.origin, { delimiter: ",", quote: '"', escape: "\\" });
    const { source, start } = csvSource(call, document);
    return [dataTable(head.concat(cellsOf(source, start, format)), head.length, call, document)];
  },
};

function csvSource(call: Call, document: Document): { source: string; start: Origin } {
  const lines = contentOrFile(call, document);
  const start = lines[0]?.origin;
  if (!start) throw new DirectiveFault("has no data");
  // Use the file's raw text, which still has any tabs that separate its fields.
  const file = call.options.has("file") ? document.context.files.opened.get(start.file) : undefined;
  return { source: file?.text ?? joinLines(lines), start };
}

function characterOption({ options }: Call, name: string): string | undefined {
  const written = options.get(name);
  if (written === undefined || written.length === 1) return written;
  if (written === "tab" || written === "space") return written === "tab" ? "\t" : " ";
  const character = characterOf(written);
  if (character.length !== 1) throw new DirectiveFault(`needs one character for :${name}:`);
  return character;
}

export const TABLE_DIRECTIVES: Directives = { "csv-table": csvTable, "list-table": listTable, table };
