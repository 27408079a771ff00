import type { Block, TableRow } from "../../../ast/nodes.js";
import type { Document } from "../document.js";
import { dedent, hasText, isFlush, type Line, type LineReader } from "../lines.js";
import { Row } from "./columns.js";
import { malformedTable, tableCell } from "./tables.js";

/** The columns of text that a run of `=` or `-` covers. */
interface Span {
  start: number;
  end: number;
}

/** The lines of one row, and the spans that divide them into cells. */
interface Band {
  rows: Row[];
  spans: Span[];
  part: TableRow["part"];
}

/** The cost of one cell in the expansion budget, in characters. */
const CELL_SIZE = 64;

export function simpleTable(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  if (!isBorder(first) || !first.text.includes(" ")) return undefined;
  const length = lengthOfTable(lines);
  if (length === undefined) return malformedTable(lines.takeWhile(hasText), first, "it has no bottom border", document);
  const drawn = lines.take(length);
  document.expectBreak(lines, "a table");

  const columns = spansOf(first);
  const starts = new Map(columns.map(({ start }, index) => [start, index]));
  const bands = bandsOf(drawn.slice(1), columns);
  for (const { rows, spans } of bands) {
    chargeForEmptyCells(rows, spans, document);
    const aligned = spans[0]?.start === 0 && spans.every(({ start }) => starts.has(start));
    const stray = aligned ? rows.find((row) => hasTextBetween(row, spans)) : rows.at(-1);
    if (stray) return malformedTable(drawn, stray.line, "this row doesn't keep to the columns", document);
  }
  const columnOf = (span: Span | undefined) => (span && starts.get(span.start)) ?? columns.length;
  const children = bands.map(({ rows, spans, part }): TableRow => {
    const top = rows[0] as Row;
    const cells = spans.map((span, index) => {
      const next = spans[index + 1];
      const content = dedent(rows.map((row) => row.slice(span.start, next?.start)));
      return tableCell(
        document.blocks(content),
        top.slice(span.start, span.end).origin,
        columnOf(next) - columnOf(span),
      );
    });
    return { type: "tableRow", part, children: cells, origin: top.line.origin };
  });
  return [{ type: "table", children, origin: first.origin }];
}

function isBorder(line: Line): boolean {
  return isFlush(line) && /^=[= ]*$/.test(line.text);
}

/** The table ends at its third border, or sooner at one that a blank line follows. */
function lengthOfTable(lines: LineReader): number | undefined {
  let length: number | undefined;
  for (let ahead = 1, line = lines.peek(1); line; line = lines.peek(++ahead)) {
    if (!isBorder(line)) continue;
    if (length !== undefined || !hasText(lines.peek(ahead + 1))) return ahead + 1;
    length = ahead + 1;
  }
  return length;
}

function spansOf(rule: Line): Span[] {
  return [...rule.text.matchAll(/[-=]+/g)].map(({ index, 0: run }) => ({ start: index, end: index + run.length }));
}

/** A row starts after a rule, or where the first column has text. The rule under a row may join its columns. */
function bandsOf(lines: Line[], columns: Span[]): Band[] {
  const bands: Band[] = [];
  const headEnd = lines.slice(0, -1).findIndex(isBorder);
  let open: Band | undefined;
  for (const [index, line] of lines.entries()) {
    if (isBorder(line) || (isFlush(line) && /^-[- ]*$/.test(line.text))) {
      if (open) open.spans = spansOf(line);
      open = undefined;
      continue;
    }
    if (hasText(line) && (!open || line.indent < (columns[0]?.end ?? 0))) {
      open = { rows: [], spans: columns, part: index < headEnd ? "head" : "body" };
      bands.push(open);
    }
    open?.rows.push(new Row(line));
  }
  return bands;
}

/** A short line still makes a cell in every column, so a small file could describe a huge table. */
function chargeForEmptyCells(rows: Row[], spans: Span[], { budget }: Document): void {
  for (const { columns, line } of rows) {
    if (columns.length < spans.length) budget.spend((spans.length - columns.length) * CELL_SIZE, line.origin);
  }
}

function hasTextBetween(row: Row, spans: Span[]): boolean {
  return spans.some(({ end }, index) => index + 1 < spans.length && hasText(row.slice(end, spans[index + 1]?.start)));
}
