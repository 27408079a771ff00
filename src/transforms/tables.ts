import type { Table, TableRow } from "../ast/nodes.js";
import type { Reporter } from "../source/diagnostics.js";
import type { IndexedPass } from "./indexed-pass.js";

/** HTML's limit for `colspan`. */
const MAX_COLUMN_SPAN = 1000;
const PART_ORDER: TableRow["part"][] = ["head", "body", "foot"];

/** Makes each table a full grid: orders head, body and foot, trims spans that overflow or overlap, pads short rows. */
export const tables: IndexedPass =
  ({ report }) =>
  (_tree, nodes) => {
    for (const { node: table } of nodes.ofType("table")) {
      const written = table.children;
      normalizeGrid(table, report);
      if (table.children.some((row, index) => row !== written[index])) nodes.invalidate();
    }
  };

function normalizeGrid(table: Table, report: Reporter): void {
  const parts = PART_ORDER.map((part) => table.children.filter((row) => row.part === part));
  const covered = parts.flatMap(fitSpans);
  const columnCount = covered.reduce((widest, { width }) => Math.max(widest, width), 1);
  table.children = parts.flat();
  warnOfWideRow(table, covered, report);
  table.columnCount = columnCount;
  if (table.widths?.length !== columnCount) table.widths = undefined;
  table.children.forEach((row, index) => {
    for (let count = covered[index]?.count ?? 0; count < columnCount; count++) {
      row.children.push({ type: "tableCell", origin: row.origin, children: [] });
    }
  });
}

/** Warns once for a table, at the first row that is too wide. */
function warnOfWideRow({ columnCount, children }: Table, covered: { count: number }[], report: Reporter): void {
  if (columnCount === undefined) return;
  const index = covered.findIndex(({ count }) => count > columnCount);
  const row = children[index];
  if (!row) return;
  const message = `this row has cells for ${covered[index]?.count} columns, and its table has ${columnCount}`;
  report.warning(row.origin, "wide-row", message);
}

/** Trims the spans of one part's rows; returns, for each row, how many columns are covered and how far they reach. */
function fitSpans(rows: TableRow[]): { count: number; width: number }[] {
  const busyUntil: number[] = [];
  return rows.map((row, index) => {
    const isBusy = (column: number): boolean => (busyUntil[column] ?? 0) > index;
    let column = 0;
    for (const cell of row.children) {
      while (isBusy(column)) column++;
      const rowSpan = Math.min(Math.max(cell.rowSpan || 1, 1), rows.length - index);
      const wanted = Math.min(cell.colSpan || 1, MAX_COLUMN_SPAN);
      const start = column;
      do busyUntil[column++] = index + rowSpan;
      while (column - start < wanted && !isBusy(column));
      cell.rowSpan = rowSpan > 1 ? rowSpan : undefined;
      cell.colSpan = column - start > 1 ? column - start : undefined;
    }
    return { count: busyUntil.filter((until) => until > index).length, width: busyUntil.length };
  });
}
