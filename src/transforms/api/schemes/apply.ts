import { groupedBy } from "../../../source/groups.js";
import type { Item } from "../catalog.js";
import type { Reference, Scheme } from "./scheme.js";

/** Gives the entities of one reference their homes and places, and returns those that are shown. */
export function applyScheme(scheme: Scheme, reference: Pick<Reference, "items">): Item[] {
  const hidden = new Set<Item | undefined>();
  for (const item of reference.items) if (hidden.has(item.parent) || scheme.shows?.(item) === false) hidden.add(item);
  const items = reference.items.filter((item) => !hidden.has(item));
  reference.items = items;
  for (const item of items) item.members = item.members.filter((member) => !hidden.has(member));
  const namesakes = [...groupedBy(items, (item) => (item.entity.kind === "function" ? item.name : item)).values()];
  for (const overloads of namesakes) for (const item of overloads) item.overloads = overloads;
  for (const item of items) item.home = scheme.homeOf?.(item) ?? item.home;
  for (const item of items) Object.assign(item, scheme.placeOf?.(item));
  for (const overloads of namesakes.filter((sharers) => sharers.length > 1)) {
    const id = scheme.placeOfOverloads?.(overloads)?.id;
    for (const item of overloads) item.overloadsId = id;
  }
  return items;
}
