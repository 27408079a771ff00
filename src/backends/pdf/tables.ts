import type { Table } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { caption } from "./blocks.js";
import { fitColumns, type PlacedCell, placeCells } from "./columns.js";
import { METRICS, sum } from "./geometry.js";
import { array, type Code, call, content, invoke, type Markup, points } from "./markup.js";
import type { State } from "./state.js";

/** A head with more characters than this would crowd out the rows if every page repeated it. */
const LONGEST_REPEATED_HEAD = 1000;

export function table(node: Table, state: State): Markup {
  const { anchors } = state.book;
  const title = caption(node, "Table", state);
  const cells = placeCells(node);
  if (cells.length === 0) return anchors.placeAll(node.children) + title;
  const headCount = headRowCount(node, cells);
  const headRows = node.children.slice(0, headCount);
  const headAnchors = anchors.placeAll(headRows);
  const { widths, size } = fitColumns(node, cells, state);
  const written = cells.map((placed) => {
    const row = node.children[placed.row] ?? node;
    const width = sum(widths.slice(placed.column, placed.column + placed.columnSpan)) - 2 * METRICS.cellPadding;
    const inside = { ...state, width, font: { ...state.font, size, bold: placed.heading } };
    return cellOf(placed, anchors.place(row) + state.book.render(placed.cell, inside));
  });
  const headEnd = cells.filter(({ row }) => row < headCount).length;
  const repeat = plainText(headRows).length <= LONGEST_REPEATED_HEAD;
  const head = headEnd > 0 ? [invoke("table.header", written.slice(0, headEnd), { repeat })] : [];
  const grid = call("data-table", head.concat(written.slice(headEnd)), {
    columns: array(widths.map(points)),
    size: points(size),
    "head-rows": headCount,
  });
  return headAnchors + title + grid;
}

/** The leading `head` rows, with any rows that their cells reach down into. */
function headRowCount(node: Table, cells: PlacedCell[]): number {
  let count = node.children.findIndex(({ part }) => part !== "head");
  if (count < 0) return 0;
  for (const { row, rowSpan } of cells) if (row < count) count = Math.max(count, row + rowSpan);
  return count;
}

function cellOf({ cell, row, column, columnSpan, rowSpan, heading }: PlacedCell, body: Markup): Code {
  return invoke("table.cell", [heading ? invoke("column-head", [content(body)]) : content(body)], {
    x: column,
    y: row,
    colspan: columnSpan > 1 ? columnSpan : undefined,
    rowspan: rowSpan > 1 ? rowSpan : undefined,
    align: cell.align,
  });
}
