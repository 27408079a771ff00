/** Merges the definitions of each namespace, for references that are arranged by name and not by header. */
import { type Item, isMemberOf } from "./catalog.js";

export interface WholeNamespace {
  /** The definition of the namespace that has the description; `undefined` for the global namespace. */
  item: Item | undefined;
  /** The members from all its definitions, except nested namespaces. Macros belong to the global namespace. */
  members: Item[];
  inner: WholeNamespace[];
}

/** The global namespace of a reference's entities. */
export function globalNamespaceOf(items: readonly Item[]): WholeNamespace {
  const global: WholeNamespace = { item: undefined, members: [], inner: [] };
  const byName = new Map<string | undefined, WholeNamespace>();
  for (const item of items) {
    const { entity, parent, scope, name } = item;
    const outer = byName.get(scope?.name) ?? global;
    const known = byName.get(name);
    if (entity.kind !== "namespace") {
      if (parent?.entity.kind === "header" || parent?.entity.kind === "namespace") outer.members.push(item);
    } else if (!known) {
      const whole: WholeNamespace = { item, members: [], inner: [] };
      byName.set(name, whole);
      outer.inner.push(whole);
    } else if (entity.children.some((child) => !isMemberOf(entity, child))) known.item = item;
  }
  return global;
}
