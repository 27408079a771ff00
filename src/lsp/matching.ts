/** The editor asks again after each keystroke, so a longer list would only slow it down. */
export const MOST_MATCHES = 200;

/** Returns the items whose names contain `typed`, ignoring case. Prefix matches come first, then shorter names. */
export function bestMatches<Item>(items: Item[], typed: string, nameOf: (item: Item) => string): Item[] {
  const wanted = typed.toLowerCase();
  const matches = items.flatMap((item) => {
    const name = nameOf(item).toLowerCase();
    const offset = name.indexOf(wanted);
    return offset < 0 ? [] : { item, rank: Math.sign(offset), length: name.length };
  });
  matches.sort((a, b) => a.rank - b.rank || a.length - b.length);
  return matches.slice(0, MOST_MATCHES).map(({ item }) => item);
}
