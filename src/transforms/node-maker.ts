import type { Block, DefinitionItem, Inline, ListItem, TableRow } from "../ast/nodes.js";
import { text } from "../ast/text.js";
import type { Origin } from "../source/origin.js";

/** Inline content in which a string is shorthand for a text node. */
export type Words = (Inline | string)[];

/** Creates nodes for generated content, all with the same origin. */
export class NodeMaker {
  constructor(readonly origin: Origin) {}

  inlines(words: Words): Inline[] {
    return words.map((word) => (typeof word === "string" ? text(word, this.origin) : word));
  }

  code(cpp: string): Inline {
    return { type: "inlineCode", lang: "cpp", children: this.inlines([cpp]), origin: this.origin };
  }

  paragraph(...words: Words): Block[] {
    return words.length > 0 ? [{ type: "paragraph", children: this.inlines(words), origin: this.origin }] : [];
  }

  list(items: Words[]): Block[] {
    const { origin } = this;
    const children = items.map((words): ListItem => ({ type: "listItem", children: this.paragraph(...words), origin }));
    return items.length > 0 ? [{ type: "list", ordered: false, children, origin }] : [];
  }

  definitions(entries: [term: Words, description: Block[]][], kind?: "fields"): Block[] {
    const { origin } = this;
    const children = entries.map(
      ([term, description]): DefinitionItem => ({
        type: "definitionItem",
        children: [
          { type: "term", children: this.inlines(term), origin },
          { type: "description", children: description, origin },
        ],
        origin,
      }),
    );
    return entries.length > 0 ? [{ type: "definitionList", kind, children, origin }] : [];
  }

  /** A table. Columns that are empty in every row are omitted. */
  table(headings: string[], rows: Block[][][]): Block[] {
    const { origin } = this;
    const filled = headings.map((_, column) => rows.some((cells) => cells[column]?.length));
    const row = (part: TableRow["part"], cells: Block[][]): TableRow => ({
      type: "tableRow",
      part,
      children: cells
        .filter((_, column) => filled[column])
        .map((children) => ({ type: "tableCell", children, origin })),
      origin,
    });
    const head = row(
      "head",
      headings.map((heading) => this.paragraph(heading)),
    );
    return rows.length > 0
      ? [{ type: "table", children: [head, ...rows.map((cells) => row("body", cells))], origin }]
      : [];
  }
}

/** `a`, `a and b`, `a, b, and c`. */
export function series(items: Words[]): Words {
  const last = items.length > 2 ? ", and " : " and ";
  return items.flatMap((item, index) => (index === 0 ? item : [index === items.length - 1 ? last : ", ", ...item]));
}

export function commaSeparated(items: Inline[]): Words {
  return items.flatMap((item, index) => (index === 0 ? [item] : [", ", item]));
}
