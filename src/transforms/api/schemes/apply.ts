import { groupedBy } from "../../../util/groups.js";
import type { Item } from "../catalog.js";
import type { Place, Reference, Scheme } from "./scheme.js";

/** Sets the `home` and `Place` of a reference's entities, and returns those shown. `taken` holds the ids in use. */
export function applyScheme(scheme: Scheme, reference: Pick<Reference, "items">, taken: Map<string, Item>): Item[] {
  const hidden = new Set<Item | undefined>();
  for (const item of reference.items) if (hidden.has(item.parent) || scheme.shows?.(item) === false) hidden.add(item);
  const items = reference.items.filter((item) => !hidden.has(item));
  reference.items = items;
  for (const item of items) item.members = item.members.filter((member) => !hidden.has(member));
  gatherFields(items);
  const functions = items.filter(({ entity }) => entity.kind === "function");
  const overloadSets = scheme.overloadSets?.(functions) ?? [...groupedBy(functions, ({ name }) => name).values()];
  for (const item of items) item.overloads = [item];
  for (const overloads of overloadSets) for (const item of overloads) item.overloads = overloads;
  for (const item of items) item.home = scheme.homeOf?.(item) ?? item.home;
  for (const item of items) place(item, scheme.placeOf?.(item), taken);
  for (const overloads of overloadSets.filter((group) => group.length > 1)) {
    const id = scheme.placeOfOverloads?.(overloads)?.id;
    for (const item of overloads) item.overloadsId = id;
  }
  return items;
}

function gatherFields(items: readonly Item[]): void {
  const fields = groupedBy(items, ({ entity }) => (entity.kind === "variable" ? entity.fieldOf : undefined));
  for (const holder of items) {
    if (holder.entity.doxygenId === undefined) continue;
    holder.fields = fields.get(holder.entity.doxygenId)?.filter(({ parent }) => parent === holder.parent) ?? [];
    for (const field of holder.fields) field.holder = holder;
  }
}

/** Two references in a document may hold the same declaration. The later one keeps the id derived from its name. */
function place(item: Item, wanted: Place | undefined, taken: Map<string, Item>): void {
  const isFree = (id: string): boolean => item.entity.kind === "namespace" || (taken.get(id) ?? item) === item;
  if (!wanted || !isFree(wanted.id)) return;
  Object.assign(item, wanted, { aliases: wanted.aliases?.filter(isFree) });
  for (const id of [item.id, ...(item.aliases ?? [])]) taken.set(id, item);
}
