import { readFileSync } from "node:fs";
import path from "node:path";
import { digestOf, load, store } from "../source/cache.js";

/** Raise it when the shape or meaning of a stored value changes. */
const FORMAT = 1;

export interface Computed<Value> {
  value: Value;
  /** The files that it was made from. Absent when it mustn't be kept. */
  reads?: string[];
}

interface Entry<Value> {
  value: Value;
  /** Names a list of files, stored apart because hundreds of entries share it. */
  list: string;
  contents: string;
}

/** Results that hold for as long as their key and the contents of the files that they read stay the same. */
export class ResultCache {
  readonly #results = new Map<string, Promise<unknown>>();
  readonly #fileDigests = new Map<string, string>();
  readonly #listDigests = new Map<string, string>();

  constructor(private readonly folder: string) {}

  remember<Value>(key: unknown, compute: () => Promise<Computed<Value>>): Promise<Value> {
    const id = digestOf([FORMAT, key]);
    if (!this.#results.has(id)) this.#results.set(id, this.#recall(path.join(this.folder, "results", id), compute));
    return this.#results.get(id) as Promise<Value>;
  }

  /** A text that changes whenever one of the files does. */
  contentsOf(files: string[]): string {
    return digestOf(files.map((file) => this.#fileDigest(file)));
  }

  async #recall<Value>(file: string, compute: () => Promise<Computed<Value>>): Promise<Value> {
    const entry = load<Entry<Value>>(file);
    if (entry && entry.contents === this.#listDigest(entry.list)) return entry.value;
    const { value, reads } = await compute();
    if (reads) {
      const files = [...new Set(reads)];
      const list = digestOf(files);
      store(this.#listFile(list), files);
      store(file, { value, list, contents: this.contentsOf(files) } satisfies Entry<Value>);
    }
    return value;
  }

  #listFile(list: string): string {
    return path.join(this.folder, "reads", list);
  }

  #listDigest(list: string): string | undefined {
    if (!this.#listDigests.has(list)) {
      const files = load<string[]>(this.#listFile(list));
      if (files) this.#listDigests.set(list, this.contentsOf(files));
    }
    return this.#listDigests.get(list);
  }

  #fileDigest(file: string): string {
    let digest = this.#fileDigests.get(file);
    if (digest === undefined) {
      try {
        digest = digestOf(readFileSync(file));
      } catch {
        digest = "absent";
      }
      this.#fileDigests.set(file, digest);
    }
    return digest;
  }
}
