import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { stamp } from "../source/reader.js";
import { digestOf, load, store } from "../util/cache.js";
import { shippedFile } from "../util/paths.js";

/** Raise it when the shape or meaning of a stored value changes. */
const FORMAT = 3;
/** The coarsest timestamp resolution of any file system, in milliseconds. */
const COARSEST_TICK = 2000;

export interface Computed<Value> {
  value: Value;
  /** The files that were read, and the paths that were searched in vain. If absent, the value isn't cached. */
  reads?: string[];
}

interface Entry<Value> {
  value: Value;
  /** The digest of the list of files read. The list is stored separately because hundreds of entries share it. */
  list: string;
  contents: string;
}

/** Caches each result until its key changes, or the contents of a file that it read. */
export class ResultCache {
  readonly #results = new Map<string, Promise<unknown>>();
  readonly #fileDigests = new Map<string, string>();
  readonly #stamps = new Map<string, string>();
  readonly #listDigests = new Map<string, string>();

  readonly #started = Date.now();
  /** Another version of bdoc may read the same messages differently. */
  readonly #version = digestOf(readFileSync(shippedFile("package.json")));
  /** Files that changed during this run. A result that read one isn't stored: it may have seen either version. */
  readonly #changedDuringRun = new Set<string>();

  constructor(private readonly folder: string) {}

  remember<Value>(key: unknown, compute: () => Promise<Computed<Value>>): Promise<Value> {
    const id = digestOf([FORMAT, this.#version, key]);
    if (!this.#results.has(id))
      this.#results.set(id, this.#loadOrCompute(path.join(this.folder, "results", id), compute));
    return this.#results.get(id) as Promise<Value>;
  }

  /** Returns a digest of the files' contents. */
  contentsOf(files: string[]): string {
    return digestOf(files.map((file) => this.#fileDigest(file)));
  }

  async #loadOrCompute<Value>(file: string, compute: () => Promise<Computed<Value>>): Promise<Value> {
    const entry = load<Entry<Value>>(file);
    if (entry && entry.contents === this.#listDigest(entry.list)) return entry.value;
    const { value, reads } = await compute();
    if (!reads) return value;
    const files = [...new Set(reads)];
    const [list, contents] = [digestOf(files), this.contentsOf(files)];
    if (this.#changedDuringRun.size > 0 && files.some((each) => this.#changedDuringRun.has(each))) return value;
    if (!this.#listDigests.get(list)) store(this.#listFile(list), files);
    this.#listDigests.set(list, contents);
    store(file, { value, list, contents } satisfies Entry<Value>);
    return value;
  }

  #listFile(list: string): string {
    return path.join(this.folder, "reads", list);
  }

  #listDigest(list: string): string | undefined {
    if (!this.#listDigests.has(list)) {
      const files = load<string[]>(this.#listFile(list));
      if (files) this.#listDigests.set(list, this.#cachedContents(files, `${this.#listFile(list)}.stamps`));
    }
    return this.#listDigests.get(list);
  }

  /** Like `contentsOf`, but reuses the digest stored in the file `record` if no file's stamp has changed. */
  #cachedContents(files: string[], record: string): string {
    const stamps = digestOf(files.map((file) => this.#stampOf(file)));
    const kept = load<{ stamps: string; contents: string }>(record);
    if (kept?.stamps === stamps) return kept.contents;
    const contents = this.contentsOf(files);
    // A file that is written twice within one timestamp tick keeps its stamp, so recent stamps aren't stored.
    if (!hasChangedSince(this.#started - COARSEST_TICK, files)) store(record, { stamps, contents });
    return contents;
  }

  #stampOf(file: string): string {
    if (!this.#stamps.has(file)) this.#stamps.set(file, stamp(file));
    return this.#stamps.get(file) as string;
  }

  #fileDigest(file: string): string {
    let digest = this.#fileDigests.get(file);
    if (digest === undefined) {
      // Take the stamp before reading. A later stamp could belong to newer contents than the digest does.
      this.#stampOf(file);
      digest = digestOfFile(file);
      if (hasChangedSince(this.#started, [file])) this.#changedDuringRun.add(file);
      this.#fileDigests.set(file, digest);
    }
    return digest;
  }
}

export function hasChangedSince(time: number, files: string[]): boolean {
  return files.some((file) => {
    try {
      return (statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0) > time;
    } catch {
      return false;
    }
  });
}

/** The digest of a folder is that of the names in it. */
function digestOfFile(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return digestOf(readdirSync(file).sort());
    return stats?.isFile() ? digestOf(readFileSync(file)) : "absent";
  } catch {
    return "absent";
  }
}
