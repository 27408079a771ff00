/** Tables of links to entities, each with a one-line purpose. Overloads share a row. */
import type { Entity } from "../../ast/api.js";
import type { Block, Inline, TableRow } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { groupedBy } from "../../util/groups.js";
import { NodeMaker } from "../node-maker.js";
import { type Item, ownName } from "./catalog.js";
import { oneLinePurposeOf } from "./purposes.js";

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

/** `purposes` selects whether a row of overloads shows each distinct purpose, or only the first. */
export function memberTable(items: readonly Item[], purposes: "each" | "first" = "each"): Block[] {
  const named = items.filter(({ entity }) => entity.name !== "");
  const byName = groupedBy(named, ({ entity }) => ownName(entity));
  const rows = [...byName.values()].flatMap((overloads) => rowFor(overloads, purposes));
  return rows[0] ? [{ type: "table", roles: ["api-members"], children: rows, origin: rows[0].origin }] : [];
}

function rowFor(overloads: readonly Item[], wanted: "each" | "first"): TableRow[] {
  const [first] = overloads;
  if (!first) return [];
  const { origin } = first.entity;
  const make = new NodeMaker(origin);
  const purposes = overloads.map(oneLinePurposeOf).filter((purpose) => purpose.length > 0);
  const distinct = [...new Map(purposes.map((purpose) => [plainText(purpose), purpose])).values()];
  const count: Inline = {
    type: "span",
    roles: ["api-count"],
    children: make.inlines([`(${overloads.length} overloads)`]),
    origin,
  };
  const lines = wanted === "first" && overloads.length > 1 ? [[...(distinct[0] ?? []), " ", count]] : distinct;
  const cells = [
    make.paragraph(linkTo(first, ownName(first.entity))),
    lines.flatMap((line) => make.paragraph(...line)),
  ];
  const children = cells.map((blocks) => ({ type: "tableCell" as const, children: blocks, origin }));
  return [{ type: "tableRow", part: "body", children, origin }];
}

/** A link to an entity, or to the page of its overloads. */
export function linkTo({ id, overloadsId, entity: { origin } }: Item, name: string): Inline {
  return { type: "crossReference", target: overloadsId ?? id, children: [new NodeMaker(origin).code(name)], origin };
}
