/** Helpers for all the table syntaxes. */
import type { Block, TableCell } from "../../../ast/nodes.js";
import type { Origin } from "../../../source/origin.js";
import type { Document } from "../document.js";
import type { Line } from "../lines.js";
import { listingOf } from "./paragraphs.js";

export function tableCell(children: Block[], origin: Origin, columns = 1, rows = 1): TableCell {
  return {
    type: "tableCell",
    colSpan: columns > 1 ? columns : undefined,
    rowSpan: rows > 1 ? rows : undefined,
    children,
    origin,
  };
}

/** Warns, and shows the table as it was drawn. */
export function malformedTable(drawn: Line[], at: Line, fault: string, document: Document): Block[] {
  document.warn(at.origin, "malformed-table", `malformed table: ${fault}`);
  return [listingOf(drawn, "text", (drawn[0] ?? at).origin)];
}
