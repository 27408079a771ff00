import path from "node:path";
import { fileURLToPath } from "node:url";
import type { ProjectSettings } from "../plugin/settings.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { stamp } from "../source/reader.js";
import { digestOf, load, store } from "../util/cache.js";
import type { BuildOptions } from "./request.js";

export type Stamps = [file: string, stamp: string][];

export interface BuildRecord {
  /** The `stamp` of each file that the build read, looked for or wrote. */
  stamps: Stamps;
  diagnostics: Diagnostic[];
  files: string[];
  sources: string[];
}

/** The record of the last successful build with the same settings. If no file has changed, the build is skipped. */
export class LastBuild {
  readonly #file: string;
  readonly #key: string;

  constructor(cache: string, settings: ProjectSettings, { format = "html", strict = false }: BuildOptions) {
    this.#file = path.join(cache, `build-${digestOf([format, settings.output])}.json`);
    this.#key = keyOf(settings, strict);
  }

  ifCurrent(): BuildRecord | undefined {
    const record = load<BuildRecord & { key: string }>(this.#file);
    return record?.key === this.#key && areUnchanged(record.stamps) ? record : undefined;
  }

  save(record: BuildRecord): void {
    store(this.#file, { ...record, key: this.#key });
  }
}

/** A digest of all that a build depends on besides its files. */
export function keyOf(settings: ProjectSettings, flags: unknown): string {
  // Pages can show the build date, and depend on the version of bdoc, so both are in the key.
  const day = process.env.SOURCE_DATE_EPOCH ?? settings.now.toDateString();
  return digestOf([{ ...settings, now: day }, flags, stamp(fileURLToPath(import.meta.url))]);
}

export function areUnchanged(stamps: Stamps): boolean {
  return stamps.every(([file, known]) => stamp(file) === known);
}
