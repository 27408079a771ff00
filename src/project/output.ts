import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import type { OutputFile } from "../plugin/types.js";
import { digestOf } from "../source/cache.js";
import { UsageError } from "../source/diagnostics.js";
import {
  addToManifest,
  type Digests,
  MANIFEST_NAME,
  type Manifest,
  PLANNED,
  readManifest,
  writeManifest,
} from "./manifest.js";
import { OutputFolder } from "./output-folder.js";

/** A file with its content made. */
export interface MadeFile {
  path: string;
  bytes: Uint8Array;
  copyOf?: string;
}

/** Boost's sites stand in `doc/html`. When another tool's site is there, bdoc's goes beside it, so links out still work. */
export function defaultOutput(root: string): string {
  const html = path.join(root, "html");
  const isAnothers = existsSync(path.join(html, "index.html")) && !existsSync(path.join(html, MANIFEST_NAME));
  return isAnothers ? path.join(root, "bdoc-html") : html;
}

export async function makeFiles(files: OutputFile[]): Promise<MadeFile[]> {
  const made: MadeFile[] = [];
  for (const file of files) {
    const content = "copyOf" in file ? readFileSync(file.copyOf) : await file.content();
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    made.push({ path: file.path, bytes, copyOf: "copyOf" in file ? file.copyOf : undefined });
  }
  return made;
}

/** Brings a folder up to date with one build's files, and returns how many it wrote. */
export function writeOutput(files: MadeFile[], folder: string, build: string, force = false): number {
  const update = new OutputUpdate(folder, build, force);
  update.finish(update.put(files));
  return update.written;
}

/**
 * One build's changes to a folder, in as many lots as it likes. It leaves unchanged files untouched, and neither
 * overwrites (unless forced) nor removes a file that bdoc didn't write.
 */
export class OutputUpdate {
  written = 0;
  readonly #output: OutputFolder;
  readonly #manifest: Manifest;
  /** This build's entry in the manifest. */
  readonly #claimed: Digests;

  constructor(
    readonly folder: string,
    private readonly build: string,
    private readonly force = false,
  ) {
    this.#output = new OutputFolder(folder);
    this.#manifest = readManifest(folder);
    this.#claimed = this.#manifest.get(build) ?? new Map();
    this.#manifest.set(build, this.#claimed);
    const unfinished = [...this.#claimed].flatMap(([name, sum]) => (sum === PLANNED ? [name] : []));
    if (unfinished.length > 0) this.#output.removeDraftsOf([MANIFEST_NAME, ...unfinished]);
  }

  /** Returns the digests of the files that are bdoc's. An identical one that was there before stays its owner's. */
  put(files: MadeFile[]): Digests {
    const surveyed = files.map((file) => ({ file, state: this.#output.compare(file) }));
    const changed = surveyed.filter(({ state }) => state !== "same");
    const foreign = changed.flatMap(({ file, state }) =>
      state === "different" && !this.#isOurs(file.path) ? [file.path] : [],
    );
    if (foreign.length > 0 && !this.force) throw refusalToOverwrite(foreign, this.folder);
    if (changed.length > 0) this.#claim(changed.map(({ file }) => file.path));
    for (const { file, state } of changed) this.#output.write(file, state === "absent");
    this.written += changed.length;
    return new Map(files.filter((file) => this.#isOurs(file.path)).map((file) => [file.path, digestOf(file.bytes)]));
  }

  /** Removes what this build wrote before and isn't among `kept`. */
  finish(kept: Digests): void {
    this.#manifest.set(this.build, kept);
    for (const [name, sum] of this.#claimed) if (!this.#isOurs(name)) this.#output.removeIfUnedited(name, sum);
    const isSame =
      kept.size === this.#claimed.size && [...kept].every(([name, sum]) => this.#claimed.get(name) === sum);
    if (!isSame) writeManifest(this.folder, this.#manifest);
  }

  /** Files are claimed beforehand, so that the run after a killed one knows them. */
  #claim(names: string[]): void {
    for (const name of names) this.#claimed.set(name, PLANNED);
    if (this.written === 0) writeManifest(this.folder, this.#manifest);
    else addToManifest(this.folder, this.build, names);
  }

  #isOurs(name: string): boolean {
    return [...this.#manifest.values()].some((digests) => digests.has(name));
  }
}

/** Writes files that bdoc won't look after. */
export function handOver(files: MadeFile[], folder: string): void {
  const output = new OutputFolder(folder);
  for (const file of files) if (output.compare(file) !== "same") output.write(file, false);
}

function refusalToOverwrite(names: string[], folder: string): UsageError {
  const listed = names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
  return new UsageError(
    `${folder} holds files that bdoc didn't write and would overwrite: ${listed}. Choose another folder with -o, or pass --force`,
  );
}
