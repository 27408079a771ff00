/**
 * A portal is built in steps. Each step writes some files and stores a record in the cache. A step runs again unless
 * its key, its input files and its output files all match the record. This one rule covers edits, damage to the site
 * and interrupted runs.
 */
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";
import { stamp } from "../../source/reader.js";
import { digestOf, load, store } from "../../util/cache.js";
import { writeAtomically } from "../../util/stored.js";
import type { OutputUpdate } from "../gates/removed.js";
import { areUnchanged, type Stamps } from "../last-build.js";
import type { MadeFile } from "../output.js";

const MAKER = `${stamp(fileURLToPath(import.meta.url))} ${process.versions.v8}`;

interface StepRecord<Value> {
  /** The bdoc build and V8 version that wrote the record. Any other ignores the record. */
  maker: string;
  /** Empty if the step must be done again. */
  key: string;
  inputs: Stamps;
  sources: string[];
  outputs: [path: string, stamp: string][];
  value: Value;
}

export interface StepResult<Value> {
  value: Value;
  files?: MadeFile[];
  inputs?: Stamps;
  /** The inputs whose contents were read. */
  sources?: string[];
  /** Large, seldom needed parts of the result, by name. Each is serialised with `packed`. */
  bulk?: Record<string, Uint8Array>;
  /** If `false`, the step runs again in the next build. */
  isRepeatable?: boolean;
}

/** Serialises bulk data. Workers call this, so that the main thread only has to store the bytes. */
export function packed(data: unknown): Uint8Array {
  return serialize(data);
}

export class Steps {
  readonly #done = new Map<string, StepRecord<unknown>>();
  readonly #checked = new Map<string, StepRecord<unknown>>();
  /** This run's bulk data, kept in memory because the cache may be off or unwritable. */
  readonly #bulk = new Map<string, Uint8Array>();

  /** `basis` is a digest of what all steps depend on. */
  constructor(
    private readonly update: OutputUpdate,
    private readonly cache: string | undefined,
    private readonly basis: string,
  ) {}

  async run<Value>(name: string, key: unknown, work: () => Promise<StepResult<Value>>): Promise<Value> {
    return this.reuse<Value>(name, key) ?? this.commit(name, key, await work());
  }

  /** The step's cached value, if it is up to date. With `ignoreEdits`, only its outputs must be unchanged. */
  reuse<Value>(name: string, key: unknown, ignoreEdits = false): Value | undefined {
    const checked = this.#checked.get(name) as StepRecord<Value> | undefined;
    const record = checked ?? this.#recordOf<Value>(name);
    if (!record || (!ignoreEdits && record.key !== digestOf([this.basis, key]))) return undefined;
    if (!checked && !this.#isIntact(record, ignoreEdits)) return undefined;
    this.#done.set(name, record);
    this.update.protect(record.sources);
    return record.value;
  }

  /** Checks a step's files before its key is known, so that the main thread does this while the workers build. */
  checkAhead(name: string): void {
    const record = this.#recordOf(name);
    if (record && this.#isIntact(record, false)) this.#checked.set(name, record);
  }

  commit<Value>(name: string, key: unknown, result: StepResult<Value>): Value {
    const { value, files = [], inputs = [], sources = [], bulk = {}, isRepeatable = true } = result;
    this.update.protect(sources);
    this.update.put(files);
    const record: StepRecord<Value> = {
      maker: MAKER,
      key: isRepeatable ? digestOf([this.basis, key]) : "",
      inputs: [...inputs, ...Object.entries(bulk).flatMap(([part, data]) => this.#storeBulk(`${name} ${part}`, data))],
      sources,
      outputs: files.map((file) => [file.path, this.#stampOf(file.path)]),
      value,
    };
    this.#done.set(name, record);
    if (this.cache !== undefined) store(this.#fileOf(name), record);
    return value;
  }

  /** Loads one part of a finished step's bulk data. */
  bulkOf<Data>(name: string, part: string): Data {
    const label = `${name} ${part}`;
    return deserialize(this.#bulk.get(label) ?? readFileSync(this.#fileOf(label, "bin")));
  }

  /** Every file that the steps so far have written. */
  get outputs(): string[] {
    return [...new Set([...this.#done.values()].flatMap(({ outputs }) => outputs.map(([name]) => name)))];
  }

  /** Every path that the steps so far have read or looked for. */
  get inputs(): Stamps {
    return [...this.#done.values()].flatMap(({ inputs }) => inputs.filter(([file]) => !this.#isBulk(file)));
  }

  #recordOf<Value>(name: string): StepRecord<Value> | undefined {
    const record = this.cache === undefined ? undefined : load<StepRecord<Value>>(this.#fileOf(name));
    return record?.maker === MAKER ? record : undefined;
  }

  #isIntact({ inputs, outputs }: StepRecord<unknown>, ignoreEdits: boolean): boolean {
    const sources = ignoreEdits ? inputs.filter(([file]) => this.#isBulk(file)) : inputs;
    return areUnchanged(sources) && outputs.every(([name, known]) => this.#stampOf(name) === known);
  }

  /** Stores bulk data, and returns the stamp that makes the step depend on the stored file. */
  #storeBulk(label: string, data: Uint8Array): Stamps {
    this.#bulk.set(label, data);
    if (this.cache === undefined) return [];
    const file = this.#fileOf(label, "bin");
    try {
      writeAtomically(file, data);
      return [[file, stamp(file)]];
    } catch {
      return [[file, "not stored"]];
    }
  }

  #stampOf(output: string): string {
    return stamp(`${this.update.folder}/${output}`);
  }

  #isBulk(file: string): boolean {
    return this.cache !== undefined && file.startsWith(this.cache + path.sep);
  }

  #fileOf(name: string, ending = "json"): string {
    return path.join(this.cache ?? "", `${digestOf(name)}.${ending}`);
  }
}
