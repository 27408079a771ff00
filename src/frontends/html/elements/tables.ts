import type { Alignment, Block, TableCell, TableRow } from "../../../ast/nodes.js";
import { attribute, childrenNamed, contains, type Element, isHeading, styleOf, wordsOf } from "../dom.js";
import type { Handler, State } from "../state.js";
import { division } from "./blocks.js";
import { blocksOf, isEmpty, phraseOf } from "./flow.js";

/** The largest `colspan` that browsers allow. */
const WIDEST_SPAN = 1000;

export const table: Handler = (element, state) => {
  if (!holdsData(element)) return division(element, state);
  const captions = childrenNamed(element, "caption");
  const title =
    captions.length > 0 ? { title: phraseOf(captions.flatMap((caption) => state.one(caption))), label: "" } : {};
  const anchors = childrenNamed(element, "thead", "tbody", "tfoot", "colgroup").flatMap((group) =>
    state.anchorsAt(group),
  );
  const rows = rowsOf(element).map((row) => rowOf(row, state));
  markHead(rows);
  const empty = rowsOf(element).flatMap((row) => state.anchorsAt(row));
  const children = rows.filter((row) => row.children.length > 0 || rows.some(hasTallCell));
  return [...anchors, ...empty, { type: "table", ...title, children, origin: state.originOf(element) }];
};

function hasTallCell({ children }: TableRow): boolean {
  return children.some(({ rowSpan }) => rowSpan !== undefined);
}

function rowsOf(table: Element): Element[] {
  return childrenNamed(table, "thead", "tbody", "tfoot").flatMap((group) => childrenNamed(group, "tr"));
}

/** Whether a table holds data, as opposed to framing a box or laying out the page in columns. */
function holdsData(table: Element): boolean {
  if (/^(?:presentation|none)$/.test(attribute(table, "role") ?? "")) return false;
  const rows = rowsOf(table).map((row) => childrenNamed(row, "td", "th"));
  const full = rows.filter((cells) => cells.filter(hasVisibleContent).length > 1);
  const hasHeaders = rows.some((cells) => cells.some(({ tagName }) => tagName === "th"));
  if (full.length === 0) return false;
  if (hasHeaders && rows.length > 1) return true;
  if (contains(table, (inner) => isHeading(inner) && inner.tagName <= "h3")) return false;
  if (contains(table, ({ tagName }) => tagName === "table")) return full.length > 2;
  return full.length > 1 || (rows.length > 1 && Number(attribute(table, "border") ?? 0) > 0);
}

function hasVisibleContent(cell: Element): boolean {
  return wordsOf(cell) !== "" || contains(cell, ({ tagName }) => tagName === "img");
}

function rowOf(row: Element, state: State): TableRow {
  const group = row.parentNode?.nodeName;
  const children = childrenNamed(row, "td", "th").map((cell, index) =>
    cellOf(cell, index === 0 ? state.anchorsAt(row) : [], state),
  );
  const part = group === "thead" ? "head" : group === "tfoot" ? "foot" : "body";
  return { type: "tableRow", part, children, origin: state.originOf(row) };
}

function cellOf(cell: Element, anchors: Block[], state: State): TableCell {
  const span = (name: string): number | undefined => {
    const count = Number.parseInt(attribute(cell, name) ?? "", 10);
    return count > 1 ? Math.min(count, WIDEST_SPAN) : undefined;
  };
  const align = (attribute(cell, "align") ?? styleOf(cell, "text-align"))?.toLowerCase();
  return {
    type: "tableCell",
    header: cell.tagName === "th" || undefined,
    colSpan: span("colspan"),
    rowSpan: span("rowspan"),
    align: align === "center" || align === "right" ? (align as Alignment) : undefined,
    children: blocksOf([...anchors, ...state.one(cell)]),
    origin: state.originOf(cell),
  };
}

/** Marks the header rows: leading rows of only `th`, or a first row that is all bold when the second isn't. */
function markHead(rows: TableRow[]): void {
  const firstOfBody = rows.findIndex((row) => row.part !== "head" && !isAll(row, ({ header }) => header === true));
  const [first, second] = rows;
  const isBoldOnTop = first && second && isAll(first, isBold) && !isAll(second, isBold);
  const count = Math.max(firstOfBody, isBoldOnTop ? 1 : 0);
  // A cell can't span from the head into the body.
  const isWhole = rows
    .slice(0, count)
    .every(({ children }, index) => children.every(({ rowSpan = 1 }) => index + rowSpan <= count));
  for (const row of isWhole ? rows.slice(0, count) : []) row.part = "head";
  for (const { part, children } of rows) if (part === "head") for (const cell of children) cell.header = undefined;
}

function isAll({ children }: TableRow, test: (cell: TableCell) => boolean): boolean {
  return children.some(test) && children.every((cell) => test(cell) || cell.children.every(isEmpty));
}

function isBold({ children }: TableCell): boolean {
  const bold = (node: { type: string; children?: unknown }): boolean =>
    node.type === "strong" ||
    node.type === "heading" ||
    (Array.isArray(node.children) && node.children.every((inner) => isEmpty(inner) || bold(inner)));
  return !children.every(isEmpty) && children.every((block) => isEmpty(block) || bold(block));
}
