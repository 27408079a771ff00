/** Chooses a table's column widths much as a browser does, and a smaller size of type when that's what it takes to fit. */
import type { Node, Table, TableCell } from "../../ast/nodes.js";
import { wordsOf } from "./flow.js";
import { type Font, largest, METRICS, sum, widthOf } from "./geometry.js";
import { wantedSize } from "./images.js";
import { linesOf } from "./listings.js";
import { inFont, type State } from "./state.js";

export interface PlacedCell {
  cell: TableCell;
  row: number;
  column: number;
  columnSpan: number;
  rowSpan: number;
  heading: boolean;
}

/** How narrow something gets with no word broken, and how wide it is with no line broken. */
interface Extent {
  least: number;
  most: number;
}

const TABLE_SCALE = 0.92;
const SMALLEST_SIZE = 7;
/** Longer words and wider images ask for no more than this many ems: breaking or shrinking them harms less. */
const LONGEST_WORD = 16;
const NARROWEST_COLUMN = 2;
const PADDING = 2 * METRICS.cellPadding;

/** The cells of a table with their places in its grid. */
export function placeCells(table: Table): PlacedCell[] {
  /** For each column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  return table.children.flatMap(({ part, children }, row) => {
    let column = 0;
    return children.map((cell) => {
      while ((freeFrom[column] ?? 0) > row) column++;
      const rowSpan = Math.min(cell.rowSpan ?? 1, table.children.length - row);
      const start = column;
      do freeFrom[column++] = row + rowSpan;
      while (column - start < (cell.colSpan ?? 1) && (freeFrom[column] ?? 0) <= row);
      return {
        cell,
        row,
        column: start,
        columnSpan: column - start,
        rowSpan,
        heading: part === "head" || !!cell.header,
      };
    });
  });
}

/** The widths include the cells' padding. */
export function fitColumns(table: Table, cells: PlacedCell[], state: State): { widths: number[]; size: number } {
  const usual = Math.min(state.font.size, METRICS.textSize * TABLE_SCALE);
  const columns = columnExtents(cells, inFont(state, { size: usual }));
  const room = Math.max(state.width - columns.length * PADDING, columns.length);
  const fitting = (usual * room) / sum(columns.map(({ least }) => least));
  const legible = Math.min(SMALLEST_SIZE, room / columns.length / NARROWEST_COLUMN);
  const size = Math.min(usual, Math.max(fitting, legible));
  const scaled = columns.map(({ least, most }) => ({ least: (least * size) / usual, most: (most * size) / usual }));
  const shares = table.widths?.length === columns.length && sum(table.widths) > 0 ? table.widths : undefined;
  const wanted = scaled.map(({ least, most }, index) => ({
    least,
    most: shares ? Math.max(least, (room * (shares[index] ?? 0)) / sum(shares)) : most,
  }));
  return { widths: share(wanted, room).map((width) => width + PADDING), size };
}

function share(columns: Extent[], room: number): number[] {
  const [least, most] = [sum(columns.map((column) => column.least)), sum(columns.map((column) => column.most))];
  // A table that nearly fills the line looks best filling it.
  if (most <= room) return columns.map((column) => column.most * (most > 0.6 * room ? room / most : 1));
  if (least >= room)
    return fillEvenly(
      columns.map((column) => column.least),
      room,
    );
  // By the square root, so that a column of essays doesn't starve one of short phrases.
  const wishes = columns.map((column) => column.most - column.least);
  const extras = fillEvenly(wishes, room - least, wishes.map(Math.sqrt));
  return columns.map((column, index) => column.least + (extras[index] ?? 0));
}

/** Deals out `room` by weight, giving none more than it wishes for. */
function fillEvenly(wishes: number[], room: number, weights = wishes.map(() => 1)): number[] {
  const claims = wishes.map((wish, index) => ({ wish, weight: weights[index] || 1e-6, given: 0 }));
  let [left, weight] = [room, sum(claims.map((claim) => claim.weight))];
  for (const claim of claims.toSorted((a, b) => a.wish / a.weight - b.wish / b.weight)) {
    claim.given = Math.min(claim.wish, (left * claim.weight) / weight);
    left -= claim.given;
    weight -= claim.weight;
  }
  return claims.map((claim) => claim.given);
}

function columnExtents(cells: PlacedCell[], state: State): Extent[] {
  const count = largest(cells.map(({ column, columnSpan }) => column + columnSpan));
  const columns = Array.from({ length: count }, () => ({ least: state.font.size, most: state.font.size }));
  for (const { cell, column, columnSpan, heading } of cells.toSorted((a, b) => a.columnSpan - b.columnSpan)) {
    const ruler = new Ruler(state);
    ruler.add(cell, { ...state.font, bold: heading });
    const spanned = columns.slice(column, column + columnSpan);
    for (const bound of ["least", "most"] as const) {
      const lacking = ruler.extent[bound] - sum(spanned.map((extent) => extent[bound])) - (columnSpan - 1) * PADDING;
      if (lacking > 0) for (const extent of spanned) extent[bound] += lacking / columnSpan;
    }
  }
  return columns.map(({ least, most }) => ({ least, most: Math.max(least, most) }));
}

/** Measures what a cell holds. */
class Ruler {
  readonly extent: Extent = { least: 0, most: 0 };
  #indent = 0;
  #word = 0;
  #line = 0;

  constructor(private readonly state: State) {}

  add(node: Node, font: Font): void {
    switch (node.type) {
      case "text":
        this.#addText(node.value, font);
        break;
      case "inlineMath":
      case "math":
        this.#addObject(widthOf(node.value.replace(/\\[a-z]+/gi, "x").replace(/[{}^_\s]/g, ""), font) * 1.3);
        break;
      case "image": {
        const picture = this.state.book.pictures.of(node);
        this.#addObject(picture ? wantedSize(node, picture, this.state).width : widthOf(node.alt ?? node.url, font));
        break;
      }
      case "footnoteReference":
        this.#extend(font.size);
        break;
      case "listing":
        this.#endLine();
        this.#addObject(
          largest(linesOf(node).map((line) => widthOf(line, { ...font, mono: true }))) + 2 * METRICS.padding,
        );
        this.#endLine();
        break;
      case "break":
        this.#endLine();
        break;
      default:
        this.#addChildren(node, font);
    }
  }

  #addChildren(node: Node, font: Font): void {
    if (!("children" in node)) return;
    const indent = node.type === "listItem" || node.type === "description" ? METRICS.indent : 0;
    const mono = font.mono || node.type === "inlineCode" || node.type === "keyboard";
    const inner = { ...font, mono, bold: font.bold || node.type === "strong" || node.type === "term" };
    this.#indent += indent;
    for (const child of node.children) this.add(child, inner);
    this.#indent -= indent;
    if (node.type === "table") this.#addObject(this.state.width);
    if (node.type === "paragraph" || node.type === "term" || node.type === "verse") this.#endLine();
  }

  #addText(text: string, font: Font): void {
    for (const [index, word] of wordsOf(text).entries()) {
      if (index > 0) [this.#word, this.#line] = [0, this.#line + widthOf(" ", font)];
      this.#extend(widthOf(word, font));
    }
  }

  #addObject(width: number): void {
    this.#word = 0;
    this.#extend(width);
    this.#word = 0;
  }

  #extend(width: number): void {
    this.#word += width;
    this.#line += width;
    // The half point keeps rounding from breaking a word that just fits.
    const least = Math.min(this.#word, LONGEST_WORD * this.state.font.size) + 0.5;
    this.extent.least = Math.max(this.extent.least, this.#indent + least);
    this.extent.most = Math.max(this.extent.most, this.#indent + this.#line + 0.5);
  }

  #endLine(): void {
    [this.#word, this.#line] = [0, 0];
  }
}
