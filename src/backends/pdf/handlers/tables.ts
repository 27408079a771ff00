import type { Table } from "../../../ast/nodes.js";
import { type Grid, type PlacedCell, planGrid } from "../fitting/columns.js";
import { METRICS, sum } from "../fitting/geometry.js";
import type { State } from "../state.js";
import { array, type Code, call, content, invoke, type Markup, points } from "../typst/markup.js";
import { caption } from "./blocks.js";

/** Typst never breaks a repeated head, and a taller one would crowd out the rows. In lines. */
const TALLEST_REPEATED_HEAD = 20;
/** A row of up to this many lines moves whole to the next page. */
const TALLEST_UNBROKEN_ROW = 10;

export function table(node: Table, state: State): Markup {
  const { anchors } = state.book;
  const title = caption(node, state);
  if (node.children.every(({ children }) => children.length === 0)) return anchors.placeAll(node.children) + title;
  const grid = planGrid(node, state);
  const headCount = headRowCount(node, grid);
  const repeatedCount = sum(grid.rowLines.slice(0, headCount)) <= TALLEST_REPEATED_HEAD ? headCount : 0;
  const outerAnchors = anchors.placeAll(
    node.children.filter((row, index) => index < repeatedCount || row.children.length === 0),
  );
  const written = grid.cells.map((placed) => {
    const inside = { ...state, width: placed.width, font: { ...state.font, size: grid.size, bold: placed.heading } };
    return cellOf(
      placed,
      anchors.place(node.children[placed.row] ?? node) + state.book.render(placed.cell, inside),
      grid,
    );
  });
  const headEnd = grid.cells.filter(({ row }) => row < repeatedCount).length;
  const head = headEnd > 0 ? [invoke("table.header", written.slice(0, headEnd))] : [];
  const body = call("data-table", head.concat(written.slice(headEnd)), {
    columns: array(grid.widths.map((width) => points(width + 2 * METRICS.cellPadding))),
    size: points(grid.size),
    "head-rows": headCount,
  });
  return outerAnchors + title + body;
}

/** The leading `head` rows, with any rows that their cells reach down into. */
function headRowCount(node: Table, grid: Grid): number {
  let count = node.children.findIndex(({ part }) => part !== "head");
  if (count < 0) return node.children.length;
  for (const { row, rowSpan } of grid.cells) if (row < count) count = Math.max(count, row + rowSpan);
  return count;
}

function cellOf({ cell, row, column, columnSpan, rowSpan, heading }: PlacedCell, body: Markup, grid: Grid): Code {
  const unbroken = rowSpan === 1 && (grid.rowLines[row] ?? 0) <= TALLEST_UNBROKEN_ROW;
  return invoke("table.cell", [heading ? invoke("column-head", [content(body)]) : content(body)], {
    x: column,
    y: row,
    colspan: columnSpan > 1 ? columnSpan : undefined,
    rowspan: rowSpan > 1 ? rowSpan : undefined,
    align: cell.align,
    breakable: unbroken ? false : undefined,
  });
}
