/** Lists on a class's page: its specializations, derived classes and related functions. */

import type { Inline, Section } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { cached } from "../../util/once.js";
import { NodeMaker, type Words } from "../node-maker.js";
import { definitionOf, type Item, isClass, nameIn, purposeOf } from "./catalog.js";
import { NameTable } from "./name-table.js";
import { titleOf } from "./titles.js";

const RELATIONS = [
  { relation: "specializations", title: "Specializations", derived: undefined },
  { relation: "derived-classes", title: "Derived classes", derived: true },
  { relation: "related-functions", title: "Related functions", derived: true },
] as const;

type Relation = (typeof RELATIONS)[number]["relation"];

export class Relations {
  readonly #classes = new NameTable<Item>();
  /** Keyed by the id of the listing section, then by name, so that overloads share one line. */
  readonly #related = new Map<string, Map<string, Item>>();

  constructor(items: readonly Item[]) {
    for (const item of items.filter(isClass)) this.#classes.add({ kind: "class", name: item.name }, item);
    for (const item of items) {
      const { entity } = item;
      if (entity.kind === "class") {
        if (entity.arguments) this.#add("specializations", entity.name, item);
        for (const { type } of entity.bases) this.#add("derived-classes", nameIn(type), item);
      } else if (entity.kind === "function" && definitionOf(item)?.kind === "function") {
        const parameters = entity.signatures.flatMap((signature) => signature.parameters);
        for (const { type } of parameters) this.#add("related-functions", nameIn(type), item);
      }
    }
  }

  sectionsFor({ stem: owner, entity: { origin } }: Item): Section[] {
    const make = new NodeMaker(origin);
    return RELATIONS.flatMap(({ relation, title, derived }): Section[] => {
      const id = `${owner}-${relation}`;
      const items = [...(this.#related.get(id)?.values() ?? [])];
      if (items.length === 0) return [];
      const lines = items.map((item) => (derived ? nameAndPurpose(item) : [linkTo(item, titleOf(item.entity))]));
      return [
        {
          type: "section",
          kind: "section",
          id,
          title: make.inlines([title]),
          derived,
          children: make.list(lines),
          origin,
        },
      ];
    });
  }

  /** The documented, non-private direct bases of a class. */
  basesOf(item: Item): Item[] {
    const bases = item.entity.kind === "class" ? item.entity.bases : [];
    return bases
      .filter(({ specifiers }) => !specifiers?.includes("private"))
      .flatMap(({ type }) => this.#classNamed(nameIn(type), item) ?? [])
      .filter((base) => base !== item);
  }

  #classNamed(name: string, from: Item): Item | undefined {
    return this.#classes.find({ kind: "class", name, scopes: from.parent?.visible })[0];
  }

  #add(relation: Relation, className: string, item: Item): void {
    const owner = this.#classNamed(className, item);
    // Functions in the class's own groups are already on its page.
    if (!owner || owner === item || owner === item.parent?.parent) return;
    const id = `${owner.stem}-${relation}`;
    const items = cached(this.#related, id, () => new Map<string, Item>());
    if (!items.has(item.name)) items.set(item.name, item);
  }
}

function nameAndPurpose(item: Item): Words {
  const purpose = plainText(purposeOf(item.entity).slice(0, 1));
  const link = linkTo(item, [new NodeMaker(item.entity.origin).code(item.name)]);
  return purpose ? [link, ` — ${purpose}`] : [link];
}

function linkTo({ id, entity }: Item, children: Inline[]): Inline {
  return { type: "crossReference", target: id, children, origin: entity.origin };
}
