import { type Id, LONGEST_NAME, RANKS, shortened } from "./ids.js";

/** Gives each id a unique string. `ids` must be in document order. */
export function uniqueIds(ids: readonly Id[]): Map<Id, string> {
  const resolved = new Map<Id, string>();
  for (const peers of byDepth(ids)) {
    const requests = peers.map((id) => ({
      id,
      requested: id.parent ? `${resolved.get(id.parent)}.${id.name}` : id.name,
    }));
    const owners = new Map<string, Id>();
    for (const { id, requested } of requests) {
      if (RANKS[id.rank] > RANKS[owners.get(requested)?.rank ?? "numbered"]) owners.set(requested, id);
    }
    const numberer = new Numberer(new Set(owners.keys()));
    for (const { id, requested } of requests)
      resolved.set(id, owners.get(requested) === id ? requested : numberer.variantOf(requested));
  }
  return resolved;
}

/** Groups ids by depth, since only ids with equally many dots can clash. Parents and explicit ids come first. */
function byDepth(ids: readonly Id[]): Id[][] {
  const depths = new Map<Id, number>();
  const groups: Id[][] = [];
  function depthOf(id: Id): number {
    const known = depths.get(id);
    if (known !== undefined) return known;
    const depth = (id.parent ? depthOf(id.parent) : 0) + id.name.split(".").length;
    depths.set(id, depth);
    groups[depth] ??= [];
    groups[depth].push(id);
    return depth;
  }
  for (const id of ids) depthOf(id);
  const isExplicit = (id: Id) => RANKS[id.rank] >= RANKS.explicit;
  return Object.values(groups).map((group) => [...group.filter(isExplicit), ...group.filter((id) => !isExplicit(id))]);
}

/** Adds the lowest free number to a name, cutting the name short when the number doesn't fit. */
class Numberer {
  readonly #nextNumbers = new Map<string, number>();

  constructor(private readonly taken: Set<string>) {}

  variantOf(requested: string): string {
    const parent = requested.slice(0, requested.lastIndexOf(".") + 1);
    let stem = shortened(requested.slice(parent.length), LONGEST_NAME - 1);
    if (/\d$/.test(stem)) stem = stem.length < LONGEST_NAME - 1 ? `${stem}_` : withoutFinalDigits(stem);
    for (;;) {
      const number = this.#nextNumbers.get(parent + stem) ?? 0;
      if (`${stem}${number}`.length > LONGEST_NAME) {
        stem = withoutFinalDigits(stem.slice(0, -1));
        continue;
      }
      this.#nextNumbers.set(parent + stem, number + 1);
      const variant = `${parent}${stem}${number}`;
      if (this.taken.has(variant)) continue;
      this.taken.add(variant);
      return variant;
    }
  }
}

function withoutFinalDigits(name: string): string {
  return name.replace(/\d+$/, "");
}
