/** CALS tables, HTML tables and segmented lists. */
import type { Alignment, Block, Table, TableCell, TableRow } from "../../../ast/nodes.js";
import { childElement, childElements, type XmlElement, type XmlNode } from "../../../xml/nodes.js";
import { ownNumber, rolesOf } from "./attributes.js";
import { forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";

const PARTS = { thead: "head", tbody: "body", tfoot: "foot" } as const;
const ROWS = ["row", "tr"];
const CELLS = ["entry", "entrytbl", "td", "th"];
const LAYOUT = ["colspec", "spanspec", "col", "colgroup"];
/** Caps column numbers, because a typo could otherwise allocate a huge number of cells. */
const MAX_COLUMNS = 1000;

export function alignmentOf(value: string | undefined): Alignment | undefined {
  return value === "left" || value === "center" || value === "right" ? value : undefined;
}

/** A CALS table's named columns, and the cells that span down from earlier rows. */
class Grid {
  /** By column, counted from 0. */
  readonly #specs: XmlElement[] = [];
  readonly #columns = new Map<string | undefined, number>();
  readonly #spans: XmlElement[];
  /** By column: the first row in which it's free again. */
  readonly #freeFrom: number[] = [];

  /** A head or a foot may have its own `colspec`s. Their names are added to the table's. */
  constructor(
    private readonly group: XmlElement,
    part?: XmlElement,
  ) {
    this.#spans = childElements(group, "spanspec");
    this.#define(childElements(group, "colspec"));
    if (part && part !== group) this.#define(childElements(part, "colspec"));
  }

  #define(specs: XmlElement[]): void {
    let column = -1;
    for (const spec of specs) {
      const { colnum, colname } = spec.attributes;
      column = Math.min(MAX_COLUMNS, positive(colnum) ?? column + 2) - 1;
      this.#specs[column] = spec;
      if (colname) this.#columns.set(colname, column);
    }
  }

  /** The relative column widths, if all columns have a width in the same unit. */
  get widths(): number[] | undefined {
    const widths = Array.from(this.#specs, (spec) => /^([\d.]*)(\*|[a-z%]+)$/.exec(spec?.attributes.colwidth ?? ""));
    const complete = widths.length === Number(this.group.attributes.cols);
    if (!complete || !widths.every((width) => width && width[2] === widths[0]?.[2])) return undefined;
    return widths.map((width) => Number(width?.[1]) || 1);
  }

  /** The cells of row `number`, with an empty cell for each column that its entries skip. */
  cells(row: XmlElement, number: number, state: Lowering): TableCell[] {
    const cells: TableCell[] = [];
    let column = 0;
    for (const entry of childElements(row, ...CELLS)) {
      const { namest, nameend, colname, align, morerows, colspan, rowspan } = this.#attributesOf(entry);
      const first = this.#columns.get(namest ?? colname) ?? 0;
      for (; column < first || this.isTaken(column, number); column++) {
        if (!this.isTaken(column, number)) cells.push({ type: "tableCell", children: [], origin: entry.origin });
      }
      const named = Math.max(1, (this.#columns.get(nameend) ?? 0) - column + 1);
      const width = Math.min(MAX_COLUMNS, positive(colspan) ?? named);
      const height = positive(rowspan) ?? (positive(morerows) ?? 0) + 1;
      const colSpan = width > 1 ? width : undefined;
      const rowSpan = height > 1 ? height : undefined;
      const alignment = align ?? this.#specs[column]?.attributes.align ?? this.group.attributes.align;
      cells.push(cell(entry, state, { colSpan, rowSpan, align: alignmentOf(alignment) }));
      for (const end = column + width; column < end; column++) this.#freeFrom[column] = number + height;
    }
    return cells;
  }

  /** An entry's attributes, with defaults from the `spanspec` that it names. */
  #attributesOf({ attributes }: XmlElement): Record<string, string> {
    const span = this.#spans.find((spec) => spec.attributes.spanname === attributes.spanname);
    return span ? { ...span.attributes, ...attributes } : attributes;
  }

  isTaken(column: number, row: number): boolean {
    return (this.#freeFrom[column] ?? 0) > row;
  }
}

function positive(digits: string | undefined): number | undefined {
  return digits !== undefined && /^\s*[1-9]\d*\s*$/.test(digits) ? Number(digits) : undefined;
}

function cell(entry: XmlElement, state: Lowering, { colSpan, rowSpan, align }: Partial<TableCell> = {}): TableCell {
  const { name, attributes, origin } = entry;
  const children = name === "entrytbl" ? [rowGroup(entry, state)] : state.blocks(entry.children);
  const header = name === "th" || undefined;
  return { type: "tableCell", id: attributes.id, header, colSpan, rowSpan, align, children, origin };
}

/** Lowers a `tgroup` or an HTML table. Rows need not be inside a `tbody`. */
function rowGroup(group: XmlElement, state: Lowering): Table {
  const children: TableRow[] = [];
  const headsRows = state.ancestors.at(-1)?.attributes.rowheader === "firstcol";
  for (const [name, part] of Object.entries(PARTS)) {
    const holders = [...childElements(group, name), ...(part === "body" ? [group] : [])];
    const grid = new Grid(group, holders[0]);
    for (const row of holders.flatMap((holder) => childElements(holder, ...ROWS))) {
      const startsInFirstColumn = !grid.isTaken(0, children.length);
      const cells = grid.cells(row, children.length, state);
      if (headsRows && part === "body" && startsInFirstColumn && cells[0]) cells[0].header = true;
      children.push({ type: "tableRow", id: row.attributes.id, part, children: cells, origin: row.origin });
    }
  }
  const columnCount = positive(group.attributes.cols);
  return { type: "table", widths: new Grid(group).widths, columnCount, children, origin: group.origin };
}

function table(element: XmlElement, state: Lowering): Block[] {
  const { attributes, origin } = element;
  const titleCaption = childElement(element, "title") ? undefined : childElement(element, "caption");
  const title = titleCaption ? state.phrase(titleCaption) : state.title(element);
  const isHtml = childElement(element, "tr", ...Object.keys(PARTS));
  const [first, ...others] = (isHtml ? [element] : childElements(element, "tgroup")).map((group) =>
    rowGroup(group, state),
  );
  const strays = straysIn(remainder(element, "textobject").filter((child) => child !== titleCaption));
  const rest = state.blocks(strays);
  // `textobject` is a description for readers who cannot see the table.
  state.omit(...childElements(element, "textobject"));
  // A table may hold only an image.
  if (!first) return [{ type: "division", title, children: rest, origin }];
  return [
    { ...first, id: attributes.id, title, ...ownNumber(element), roles: rolesOf(element), origin },
    ...others,
    ...rest,
  ];
}

/** A table's content that is outside any cell. It is shown after the table. */
function straysIn(nodes: XmlNode[], inRow = false): XmlNode[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element") return [node];
    if (LAYOUT.includes(node.name) || (inRow && CELLS.includes(node.name))) return [];
    const isRow = ROWS.includes(node.name);
    return isRow || node.name === "tgroup" || Object.hasOwn(PARTS, node.name) ? straysIn(node.children, isRow) : [node];
  });
}

function segmentedList(element: XmlElement, state: Lowering): Block {
  const row = (part: TableRow["part"], parent: XmlElement, name: string): TableRow => {
    const children = childElements(parent, name).map((segment) => cell(segment, state));
    return {
      type: "tableRow",
      id: part === "body" ? parent.attributes.id : undefined,
      part,
      children,
      origin: parent.origin,
    };
  };
  const { origin } = element;
  const rows = [
    row("head", element, "segtitle"),
    ...childElements(element, "seglistitem").map((item) => row("body", item, "seg")),
  ];
  return {
    type: "division",
    title: state.title(element),
    children: [{ type: "table", children: rows, origin }],
    origin,
  };
}

export const tables: HandlerTable = { ...forEachOf("table informaltable", table), segmentedlist: segmentedList };
