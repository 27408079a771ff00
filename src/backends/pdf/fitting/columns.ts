/** Chooses a table's column widths much as a browser does, and reduces the font size if the table needs that to fit. */
import type { Table, TableCell } from "../../../ast/nodes.js";
import { inFont, type State } from "../state.js";
import { type Extent, extentOf } from "./extent.js";
import { largest, METRICS, sum } from "./geometry.js";

/** Widths leave out the cells' padding. */
export interface Grid {
  size: number;
  widths: number[];
  cells: PlacedCell[];
  /** About how many lines high each row is. */
  rowLines: number[];
}

export interface PlacedCell extends MeasuredCell {
  width: number;
}

interface MeasuredCell {
  cell: TableCell;
  row: number;
  column: number;
  columnSpan: number;
  rowSpan: number;
  heading: boolean;
  extent: Extent;
}

type Column = Pick<Extent, "least" | "most">;

const USUAL_SIZE = 0.9 * METRICS.textSize;
/** The font size below which words are broken instead, unless a column couldn't hold two letters. */
const SMALLEST_SIZE = 7;
/** A table that takes at least this share of the line is stretched to fill it. */
const NEARLY_FULL = 0.6;
const PADDING = 2 * METRICS.cellPadding;

export function planGrid(table: Table, state: State): Grid {
  const usual = Math.min(state.font.size, USUAL_SIZE);
  const measured = measureCells(table, inFont(state, { size: usual }));
  const columns = columnsOf(measured, usual);
  const room = Math.max(state.width - columns.length * PADDING, columns.length);
  const fitting = (usual * room) / sum(columns.map(({ least }) => least));
  const size = Math.min(usual, Math.max(fitting, Math.min(SMALLEST_SIZE, room / columns.length / 2)));
  const scaled = columns.map(({ least, most }) => ({ least: (least * size) / usual, most: (most * size) / usual }));
  const widths = share(withAuthorsWidths(scaled, table.widths, room), room);
  const rowLines = table.children.map(() => 0);
  const cells = measured.map((cell) => {
    const width = sum(widths.slice(cell.column, cell.column + cell.columnSpan)) + (cell.columnSpan - 1) * PADDING;
    rowLines[cell.row] = Math.max(rowLines[cell.row] ?? 0, cell.extent.lines + cell.extent.total / width);
    return { ...cell, width };
  });
  return { size, widths, cells, rowLines };
}

function measureCells(table: Table, state: State): MeasuredCell[] {
  /** For each column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  return table.children.flatMap(({ part, children }, row) => {
    let next = 0;
    const isFree = () => (freeFrom[next] ?? 0) <= row;
    return children.map((cell) => {
      while (!isFree()) next++;
      const column = next;
      const rowSpan = Math.min(cell.rowSpan ?? 1, table.children.length - row);
      do freeFrom[next++] = row + rowSpan;
      while (next - column < (cell.colSpan ?? 1) && isFree());
      const heading = part === "head" || cell.header === true;
      const extent = extentOf(cell, inFont(state, { bold: heading }));
      return { cell, row, column, columnSpan: next - column, rowSpan, heading, extent };
    });
  });
}

function columnsOf(cells: MeasuredCell[], narrowest: number): Column[] {
  const count = largest(cells.map(({ column, columnSpan }) => column + columnSpan));
  const columns = Array.from({ length: count }, () => ({ least: narrowest, most: narrowest }));
  for (const { column, columnSpan, extent } of cells.toSorted((a, b) => a.columnSpan - b.columnSpan)) {
    const spanned = columns.slice(column, column + columnSpan);
    for (const bound of ["least", "most"] as const) {
      const lacking = extent[bound] - sum(spanned.map((each) => each[bound])) - (columnSpan - 1) * PADDING;
      if (lacking > 0) for (const each of spanned) each[bound] += lacking / columnSpan;
    }
  }
  return columns.map(({ least, most }) => ({ least, most: Math.max(least, most) }));
}

/** Applies the author's column proportions, as far as they break no word. */
function withAuthorsWidths(columns: Column[], shares: number[] | undefined, room: number): Column[] {
  const whole = shares?.length === columns.length ? sum(shares) : 0;
  if (!(whole > 0)) return columns;
  return columns.map(({ least }, index) => ({ least, most: Math.max(least, (room * (shares?.[index] ?? 0)) / whole) }));
}

function share(columns: Column[], room: number): number[] {
  const [leasts, mosts] = [columns.map(({ least }) => least), columns.map(({ most }) => most)];
  const fill = sum(mosts) / room;
  if (fill <= 1) return fill < NEARLY_FULL ? mosts : mosts.map((most) => most / fill);
  if (sum(leasts) >= room) return distribute(room, leasts, () => 1);
  // Weight by the square root, so that a column of long text doesn't squeeze one of short phrases.
  const demands = columns.map(({ least, most }) => most - least);
  return distribute(room - sum(leasts), demands, Math.sqrt).map((extra, index) => extra + (leasts[index] ?? 0));
}

/** Divides `room` by weight, and gives no item more than its demand. */
function distribute(room: number, demands: number[], weigh: (demand: number) => number): number[] {
  const claims = demands.map((demand) => ({ demand, given: 0 }));
  const open = claims.filter(({ demand }) => demand > 0).sort((a, b) => a.demand - b.demand);
  let [left, weight] = [room, sum(open.map(({ demand }) => weigh(demand)))];
  for (const claim of open) {
    claim.given = Math.min(claim.demand, (left * weigh(claim.demand)) / weight);
    left -= claim.given;
    weight -= weigh(claim.demand);
  }
  return claims.map(({ given }) => given);
}
