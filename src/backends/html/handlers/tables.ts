import type { Element } from "hast";
import type { Table, TableCell, TableRow } from "../../../ast/nodes.js";
import { h } from "../hast.js";
import type { PageState } from "../state.js";
import { caption } from "./titles.js";

/** The table scrolls horizontally in its own container, so the title does not move. */
export function table(node: Table, state: PageState): Element {
  const title = caption("figcaption", node, state);
  const groups = (["head", "body", "foot"] as const).map((part) => {
    const rows = node.children.filter((row) => row.part === part);
    return rows.length > 0 && h(`t${part}`, {}, state.all(rows));
  });
  const grid = h("table", { style: `--columns:${node.columnCount ?? 1}` }, node.widths && columns(node.widths), groups);
  return h("figure", { class: "table" }, title, h("div", { class: "scroller" }, grid));
}

function columns(widths: readonly number[]): Element {
  const total = widths.reduce((sum, width) => sum + width, 0);
  const column = (width: number) => h("col", { style: `width:${Math.round((100 * width) / total)}%` });
  return h("colgroup", {}, total > 0 && widths.map(column));
}

export function tableRow(node: TableRow, state: PageState): Element {
  const cells = state.all(node.children);
  if (node.part === "head") {
    // An empty cell, such as the top left corner, is not a header.
    for (const cell of cells) if (cell.type === "element" && cell.children.length > 0) cell.tagName = "th";
  }
  return h("tr", {}, cells);
}

export function tableCell(node: TableCell, state: PageState): Element {
  const content = state.tight(node.children);
  const attributes = { colspan: node.colSpan, rowspan: node.rowSpan, class: node.align && `align-${node.align}` };
  return h(node.header && content.length > 0 ? "th" : "td", attributes, content);
}
