/** A copy with no spare capacity. `push` reserves room for 16 more items, which triples the size of a large tree. */
export function shrunk<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}
