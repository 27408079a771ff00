import type { Block, Inline, Styled, TableCell, TableRow } from "../../ast/nodes.js";
import { blocksIn } from "./blocks.js";
import { captionedFields } from "./fields.js";
import { alignmentNamed } from "./links.js";
import type { Passage, State } from "./state.js";
import type { AdocBlock, AdocCell, AdocTable } from "./tree.js";

const CELL_STYLES = new Map<string | null, Styled["type"] | "inlineCode">([
  ["emphasis", "emphasis"],
  ["strong", "strong"],
  ["monospaced", "inlineCode"],
]);

const NORMAL_SUBSTITUTIONS = [
  "specialcharacters",
  "quotes",
  "attributes",
  "replacements",
  "macros",
  "post_replacements",
];

export async function table(block: AdocBlock, { origin }: Passage, state: State): Promise<Block[]> {
  const fields = captionedFields(block, "Table", origin, state);
  const { rows, columns } = block as AdocTable;
  const children: TableRow[] = [];
  for (const part of ["head", "body", "foot"] as const) {
    for (const row of rows[part]) {
      const cells: TableCell[] = [];
      for (const source of row) cells.push(await cell(source, state));
      children.push({ type: "tableRow", part, children: cells, origin: cells[0]?.origin ?? origin });
    }
  }
  const widths = columns.map(({ attributes }) => attributes.width);
  const isAutomatic = "autowidth-option" in block.attributes || new Set(widths).size <= 1;
  return [{ type: "table", ...fields, widths: isAutomatic ? undefined : widths, children }];
}

async function cell(source: AdocCell, state: State): Promise<TableCell> {
  const { innerDocument, colspan, rowspan } = source;
  // The blocks of an inner document find their own text.
  const passage = state.enter(source, innerDocument ? 1 : undefined);
  return {
    type: "tableCell",
    header: source.style === "header" || undefined,
    colSpan: colspan && colspan > 1 ? colspan : undefined,
    rowSpan: rowspan && rowspan > 1 ? rowspan : undefined,
    align: alignmentNamed(source.attributes.halign),
    children: await (innerDocument ? blocksIn(innerDocument, state) : cellText(source, passage, state)),
    origin: passage.origin,
  };
}

async function cellText(source: AdocCell, passage: Passage, state: State): Promise<Block[]> {
  // Asciidoctor doesn't expose a cell's substitutions, so set them here.
  source.subs = source.style === "literal" ? ["specialcharacters"] : NORMAL_SUBSTITUTIONS;
  if (source.style === "literal")
    return [{ type: "listing", children: await state.inlines(source, passage), origin: passage.origin }];
  const type = CELL_STYLES.get(source.style);
  const paragraphs: Block[] = [];
  for (const part of paragraphsOf(passage)) {
    const { origin } = part;
    const inlines = await state.inlines(source, part);
    const children: Inline[] = type ? [{ type, children: inlines, origin }] : inlines;
    if (inlines.length > 0) paragraphs.push({ type: "paragraph", children, origin });
  }
  return paragraphs;
}

function paragraphsOf({ lines, origins }: Passage): Passage[] {
  const paragraphs: Passage[] = [];
  for (const [index, origin] of origins.entries()) {
    const line = lines[index];
    if (!line) continue;
    if (!lines[index - 1]) paragraphs.push({ lines: [], origins: [], origin });
    paragraphs.at(-1)?.lines.push(line);
    paragraphs.at(-1)?.origins.push(origin);
  }
  return paragraphs;
}
