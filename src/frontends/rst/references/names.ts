/** A document's ids, and the names by which references find their targets. */
import type { Reporter } from "../../../source/diagnostics.js";
import type { Origin } from "../../../source/origin.js";
import { urlOf } from "../inlines/addresses.js";
import { oneLine, SIMPLE_NAME, unescaped } from "../inlines/syntax.js";

/** An id in the document, an external URL, or an alias of another name. */
export type Destination = { id: string } | { url: string } | { alias: string };

interface Target {
  destination: Destination;
  /** Written as a target, so it overrides a title with the same name. */
  explicit: boolean;
  ambiguous?: boolean;
  origin: Origin;
}

const ALIAS = new RegExp(`^(?:(${SIMPLE_NAME})|\`(.+)\`)_$`, "su");

/** Letters that Unicode normalisation doesn't reduce to ASCII. */
const LETTERS: Record<string, string> = { ß: "sz", æ: "ae", œ: "oe", ø: "o", đ: "d", ħ: "h", ı: "i", ł: "l", ŧ: "t" };

/** The id, or class name, that docutils makes of a name. It may be empty. */
export function slugOf(name: string): string {
  return name
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[^\0-\x7f]/g, (letter) => LETTERS[letter] ?? "")
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^[-0-9]+|-$/g, "");
}

/** Normalises a name, since names match regardless of case and spacing. */
export function keyOf(name: string): string {
  return oneLine(name).toLowerCase();
}

/** Parses the text after a target's name, whose escapes are marked. */
export function destinationOf(marked: string): Destination {
  const [, word, phrase] = ALIAS.exec(marked) ?? [];
  const alias = word ?? phrase;
  return alias ? { alias: unescaped(alias) } : { url: urlOf(marked) };
}

export class Names {
  readonly #ids = new Set<string>();
  readonly #counts = new Map<string, number>();
  readonly #targets = new Map<string, Target>();
  readonly #anonymousTargets: Target[] = [];
  readonly #anonymousReferences: Origin[] = [];

  constructor(
    private readonly report: Reporter,
    private readonly serialIds = false,
  ) {}

  /** A unique id: the name's slug if it is free, or else the slug (or `kind`) with a number. */
  newId(name: string | undefined, kind: string): string {
    const slug = slugOf(name ?? "");
    return this.claim(slug, this.serialIds ? "id" : `${slug || kind}-`);
  }

  /** Takes the id `wanted` if that's free, else `prefix` with a number. */
  claim(wanted: string, prefix = `${wanted}-`): string {
    let id = wanted;
    while (id === "" || this.#ids.has(id)) {
      const count = (this.#counts.get(prefix) ?? 0) + 1;
      this.#counts.set(prefix, count);
      id = prefix + count;
    }
    this.#ids.add(id);
    return id;
  }

  hasId(id: string): boolean {
    return this.#ids.has(id);
  }

  has(name: string): boolean {
    return this.#targets.has(keyOf(name));
  }

  /** Defines a target; an anonymous one if it has no name. */
  define(name: string | undefined, destination: Destination, origin: Origin): void {
    const target = { destination, explicit: true, origin };
    const earlier = name === undefined ? undefined : this.#targets.get(keyOf(name));
    if (name === undefined) this.#anonymousTargets.push(target);
    else if (!earlier?.explicit) this.#targets.set(keyOf(name), target);
    else if (JSON.stringify(earlier.destination) !== JSON.stringify(destination)) {
      this.report.warning(origin, "duplicate-target", `"${oneLine(name)}" already names another target`);
    }
  }

  /** Names an element, and returns its id. */
  defineHere(name: string, kind: string, origin: Origin): string {
    const id = this.newId(name, kind);
    this.define(name, { id }, origin);
    return id;
  }

  /** Names an element after its title, which others may share, and returns its id. */
  defineImplicit(name: string, kind: string, origin: Origin): string {
    const id = this.newId(name, kind);
    const earlier = this.#targets.get(keyOf(name));
    if (!earlier) this.#targets.set(keyOf(name), { destination: { id }, explicit: false, origin });
    else if (!earlier.explicit) earlier.ambiguous = true;
    return id;
  }

  /** The ids of the explicit targets, each with its normalised name. */
  *labels(): Generator<[key: string, id: string]> {
    for (const [key, { destination, explicit }] of this.#targets) {
      if (explicit && "id" in destination) yield [key, destination.id];
    }
  }

  /** Counts an anonymous reference. The result gives its destination, once the whole document has been read. */
  nextAnonymous(origin: Origin): () => Destination | undefined {
    const index = this.#anonymousReferences.push(origin) - 1;
    return () => this.#anonymousTargets[index]?.destination;
  }

  checkAnonymous(): void {
    const [references, targets] = [this.#anonymousReferences, this.#anonymousTargets];
    const spare = references[targets.length] ?? targets[references.length]?.origin;
    const counts = `anonymous references (${references.length}) and targets (${targets.length}) don't pair up`;
    if (spare) this.report.warning(spare, "anonymous-mismatch", counts);
  }

  /** Follows aliases. Returns an alias if the document doesn't define that name, and `undefined` for a cycle. */
  follow(start: Destination, from: Origin): Destination | undefined {
    const passed = new Set<Target>();
    let end = start;
    while ("alias" in end) {
      const target = this.#targets.get(keyOf(end.alias));
      if (!target) break;
      if (passed.has(target)) {
        this.report.warning(from, "circular-target", `the target "${oneLine(end.alias)}" leads back to itself`);
        for (const link of passed) link.destination = end;
        return undefined;
      }
      if (target.ambiguous) {
        this.report.warning(
          from,
          "ambiguous-link",
          `several titles are "${oneLine(end.alias)}"; this links to the first`,
        );
      }
      passed.add(target);
      end = target.destination;
    }
    // Path compression, so that a long chain is walked only once.
    for (const link of passed) link.destination = end;
    return end;
  }
}
