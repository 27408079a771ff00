import path from "node:path";
import { fileURLToPath } from "node:url";
import type { ProjectSettings } from "../plugin/settings.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { stamp } from "../source/reader.js";
import { readStored, writeAtomically } from "../source/stored.js";
import { digest } from "./cache.js";
import type { BuildOptions } from "./request.js";

export interface BuildRecord {
  /** The `stamp` of each file that the build read, looked for or wrote. */
  stamps: [file: string, stamp: string][];
  diagnostics: Diagnostic[];
  files: string[];
  sources: string[];
}

/** The record of the last good build with the same settings, which saves building again while nothing has changed. */
export class LastBuild {
  readonly #file: string;
  readonly #key: string;

  constructor(cache: string, settings: ProjectSettings, { format = "html", strict = false }: BuildOptions) {
    this.#file = path.join(cache, `build-${digest(`${format} ${settings.output}`).slice(0, 12)}.json`);
    // Pages may show the day of the build, and another release of bdoc makes other pages.
    this.#key = digest(
      JSON.stringify([
        { ...settings, now: settings.now.toDateString() },
        process.env.SOURCE_DATE_EPOCH,
        strict,
        stamp(fileURLToPath(import.meta.url)),
      ]),
    );
  }

  ifCurrent(): BuildRecord | undefined {
    const { seal, record } = (readStored(this.#file) ?? {}) as { seal?: string; record?: BuildRecord };
    if (!record || seal !== this.#sealOf(record)) return undefined;
    return record.stamps.every(([file, known]) => stamp(file) === known) ? record : undefined;
  }

  save(record: BuildRecord): void {
    try {
      writeAtomically(this.#file, JSON.stringify({ seal: this.#sealOf(record), record }));
    } catch {
      // A cache that can't be written only makes the next build slower.
    }
  }

  /** It fits neither a record made with other settings, nor a damaged one. */
  #sealOf(record: BuildRecord): string {
    return digest(this.#key + JSON.stringify(record));
  }
}
