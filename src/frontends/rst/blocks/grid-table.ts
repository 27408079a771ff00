import type { Block, TableRow } from "../../../ast/nodes.js";
import type { Document } from "../document.js";
import { dedent, isFlush, type Line, type LineReader } from "../lines.js";
import { Row } from "./columns.js";
import { malformedTable, tableCell } from "./tables.js";

/** A cell, by the lines and columns of its borders. */
interface Box {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const BORDER = /^\+-[-+]+-\+$/;
const HEAD_BORDER = /^\+=[=+]+=\+$/;

export function gridTable(first: Line, lines: LineReader, document: Document): Block[] | undefined {
  if (!BORDER.test(first.text)) return undefined;
  const drawn = lines.takeWhile((line) => isFlush(line) && /^[+|]/.test(line.text));
  document.expectBreak(lines, "a table");
  const rows = drawn.map((line) => new Row(line));
  const ragged = rows.find(({ columns }) => columns.length !== first.text.length);
  if (ragged) return malformedTable(drawn, ragged.line, "this line isn't as wide as the top border", document);
  const boxes = new Grid(rows).boxes();
  if (!Array.isArray(boxes)) return malformedTable(drawn, boxes, "a cell that starts here isn't closed", document);
  return [{ type: "table", children: tableRows(boxes, rows, document), origin: first.origin }];
}

function tableRows(boxes: Box[], rows: Row[], document: Document): TableRow[] {
  const rowAt = ranks(boxes.flatMap(({ top, bottom }) => [top, bottom]));
  const columnAt = ranks(boxes.flatMap(({ left, right }) => [left, right]));
  const headEnd = rows.findIndex(({ line }) => HEAD_BORDER.test(line.text));
  const result: TableRow[] = [];
  for (const { top, left, bottom, right } of boxes) {
    const { origin } = (rows[top + 1] as Row).slice(left + 1, right);
    result[rowAt(top)] ??= { type: "tableRow", part: top < headEnd ? "head" : "body", children: [], origin };
    const content = dedent(rows.slice(top + 1, bottom).map((row) => row.slice(left + 1, right)));
    const cell = tableCell(
      document.blocks(content),
      origin,
      columnAt(right) - columnAt(left),
      rowAt(bottom) - rowAt(top),
    );
    result[rowAt(top)]?.children.push(cell);
  }
  return result;
}

/** Gives a position's index among the distinct ones. */
function ranks(positions: number[]): (position: number) => number {
  const indexes = new Map([...new Set(positions)].sort((a, b) => a - b).map((position, index) => [position, index]));
  return (position) => indexes.get(position) ?? 0;
}

class Grid {
  constructor(private readonly rows: Row[]) {}

  /** The cells in reading order or, if a cell is not closed, the line on which it starts. */
  boxes(): Box[] | Line {
    const boxes: Box[] = [];
    const last = this.rows.length - 1;
    const width = (this.rows[0]?.columns.length ?? 1) - 1;
    // For each column, the border down to which cells have been found.
    const covered = new Uint32Array(width);
    for (const [top, { line }] of this.rows.slice(0, Math.max(last, 1)).entries()) {
      for (let left = covered.indexOf(top); left >= 0; left = covered.indexOf(top, left)) {
        const box = this.#trace(top, left);
        if (!box || covered.subarray(left, box.right).some((border) => border !== top)) return line;
        covered.fill(box.bottom, left, box.right);
        boxes.push(box);
      }
    }
    return boxes;
  }

  /** The narrowest closed box that has this top left corner. */
  #trace(top: number, left: number): Box | undefined {
    for (let right = left + 1; this.#isHorizontal(top, right); right++) {
      if (this.#at(top, right) !== "+") continue;
      for (let bottom = top + 1; this.#isVertical(bottom, right) && this.#isVertical(bottom, left); bottom++) {
        if (this.#closes(bottom, left, right)) return { top, left, bottom, right };
      }
    }
    return undefined;
  }

  #closes(row: number, left: number, right: number): boolean {
    if (this.#at(row, left) !== "+" || this.#at(row, right) !== "+") return false;
    let column = left + 1;
    while (column < right && this.#isHorizontal(row, column)) column++;
    return column === right;
  }

  #isHorizontal(row: number, column: number): boolean {
    const character = this.#at(row, column);
    return character === "-" || character === "=" || character === "+";
  }

  #isVertical(row: number, column: number): boolean {
    const character = this.#at(row, column);
    return character === "|" || character === "+";
  }

  #at(row: number, column: number): string | undefined {
    return this.rows[row]?.columns[column];
  }
}
