/** Tables that lead to entities, each with its purpose in a line. Overloads share a row. */
import type { Entity } from "../../ast/api.js";
import type { Block, Inline, TableRow } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { addTo } from "../../source/groups.js";
import { NodeMaker } from "../node-maker.js";
import { type Item, ownName } from "./catalog.js";
import { oneLinePurposeOf } from "./specification.js";

/** The kinds of entity in the order in which lists show them, with the heading for each. */
const KIND_HEADINGS: Partial<Record<Entity["kind"], string>> = {
  namespace: "Namespaces",
  class: "Classes",
  typedef: "Types",
  enum: "Enumerations",
  function: "Functions",
  constant: "Constants",
  variable: "Variables",
  macro: "Macros",
};

/** Some entities under a heading for each kind, sorted by name. */
export function byKind(items: readonly Item[]): [heading: string, items: Item[]][] {
  const sorted = items.toSorted((a, b) => a.entity.name.localeCompare(b.entity.name, "en"));
  return Object.entries(KIND_HEADINGS).flatMap(([kind, heading]) => {
    const ofKind = sorted.filter(({ entity }) => entity.kind === kind);
    return ofKind.length > 0 ? [[heading, ofKind]] : [];
  });
}

export function memberTable(items: readonly Item[]): Block[] {
  const byName = new Map<string, Item[]>();
  for (const item of items) if (item.entity.name !== "") addTo(byName, ownName(item.entity), item);
  const rows = [...byName.values()].flatMap(rowFor);
  return rows[0] ? [{ type: "table", roles: ["api-members"], children: rows, origin: rows[0].origin }] : [];
}

function rowFor(namesakes: readonly Item[]): TableRow[] {
  const [first] = namesakes;
  if (!first) return [];
  const { origin } = first.entity;
  const make = new NodeMaker(origin);
  const target = first.overloadsId ?? first.id;
  const link: Inline = { type: "crossReference", target, children: [make.code(ownName(first.entity))], origin };
  const purposes = new Map(namesakes.map(oneLinePurposeOf).map((purpose) => [plainText(purpose), purpose]));
  const cells = [make.paragraph(link), [...purposes.values()].flatMap((purpose) => make.paragraph(...purpose))];
  const children = cells.map((blocks) => ({ type: "tableCell" as const, children: blocks, origin }));
  return [{ type: "tableRow", part: "body", children, origin }];
}
