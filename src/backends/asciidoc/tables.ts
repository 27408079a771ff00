import type { FootnoteList, Table, TableCell, TableRow } from "../../ast/nodes.js";
import { blocksOf, textIn, withMarkersPlaced } from "./blocks.js";
import { headed } from "./header.js";
import { cellText } from "./inlines.js";
import { anchorsFor } from "./lists.js";
import type { State } from "./state.js";
import { delimited, spaced } from "./syntax.js";

/** A table inside a table needs a separator of its own. */
const SEPARATORS = ["|", "!", "¦", "‖"];
const ALIGNMENTS = { left: "", center: "^", right: ">" };
const LONGEST_ROW = 120;

export function table(node: Table, outer: State): string[] {
  const separator = SEPARATORS[outer.tableDepth] ?? String.fromCodePoint(0x2500 + outer.tableDepth);
  const state = { ...outer, tableDepth: outer.tableDepth + 1, listMarkers: [], inOpenBlock: false };
  const rows = node.children.filter((row) => row.children.length > 0 && notesIn(row).length === 0);
  // AsciiDoc has one header row and one footer row, of text alone.
  const hasHeader =
    rows[0]?.part === "head" && rows[0].children.every((cell) => !cell.rowSpan && textIn(cell.children));
  const hasFooter = rows.length > 1 && rows.at(-1)?.part === "foot";
  const cells = rows.map((row, index) =>
    row.children.map((cell) => {
      const isHeader = (cell.header || row.part === "head") && !(hasHeader && index === 0);
      return writeCell(cell, row, isHeader === true, separator, state);
    }),
  );
  const lines = cells.map((row) => row.join(" "));
  const isCompact = lines.every((line) => line.length <= LONGEST_ROW && !line.includes("\n"));
  const body = isCompact ? lines.join("\n") : spaced(cells.map((row) => row.join("\n")));
  const options = [hasHeader ? "header" : !isCompact && "noheader", hasFooter && "footer", !node.widths && "autowidth"];
  return [
    headed(node, delimited(outer.tableDepth === 0 ? "|===" : "!===", body), outer, [
      options.map((option) => (option ? `%${option}` : "")).join(""),
      node.widths ? `cols="${wholeNumbers(node.widths).join(",")}"` : `cols=${node.columnCount}`,
      outer.tableDepth > 1 && `separator=${separator}`,
    ]),
    ...blocksOf(node.children.flatMap(notesIn), outer),
  ];
}

/** Returns a table's footnotes, which have their own row. AsciiDoc writes them at their references instead. */
function notesIn(row: TableRow): FootnoteList[] {
  return row.children[0]?.children.filter((block) => block.type === "footnoteList") ?? [];
}

function writeCell(cell: TableCell, row: TableRow, isHeader: boolean, separator: string, state: State): string {
  const anchors = cell === row.children[0] ? anchorsFor(row, cell) : anchorsFor(cell);
  const blocks = withMarkersPlaced([...anchors, ...cell.children], true);
  const words = textIn(blocks);
  const content = words ? cellText(words, state) : spaced(blocksOf(blocks, state));
  const { colSpan, rowSpan, align = "left" } = cell;
  const span = colSpan || rowSpan ? `${colSpan ?? ""}${rowSpan ? `.${rowSpan}` : ""}+` : "";
  const [style, gap] = words ? [isHeader ? "h" : "", " "] : ["a", "\n"];
  return `${span}${ALIGNMENTS[align]}${style}${separator}${content && gap}${content.replaceAll(separator, `\\${separator}`)}`;
}

function wholeNumbers(widths: number[]): number[] {
  const total = widths.reduce((sum, width) => sum + width, 0);
  return widths.every(Number.isInteger)
    ? widths
    : widths.map((width) => Math.max(Math.round((100 * width) / total), 1));
}
