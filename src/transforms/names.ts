/** Allocates unique names. */
export class UniqueNames {
  readonly #taken = new Set<string>();
  readonly #counts = new Map<string, number>();

  /** Names with the same `key` count as the same. */
  constructor(private readonly key = (name: string): string => name) {}

  reserve(name: string): void {
    this.#taken.add(this.key(name));
  }

  /** Reserves and returns `stem + ending`, with `-2`, `-3`, ... between the two if that name is taken. */
  claim(stem: string, ending = ""): string {
    let name = stem + ending;
    const wanted = this.key(name);
    let count = this.#counts.get(wanted) ?? 1;
    while (this.#taken.has(this.key(name))) name = `${stem}-${++count}${ending}`;
    this.#counts.set(wanted, count);
    this.reserve(name);
    return name;
  }
}

/** Some words as a name: `Getting started!` gives `getting-started`. */
export function slug(words: string): string {
  return (words.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []).join("-");
}
