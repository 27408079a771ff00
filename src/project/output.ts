import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { OutputFile } from "../plugin/types.js";
import { digestOf } from "../source/cache.js";
import { UsageError } from "../source/diagnostics.js";
import { foldersUpFrom, isInside } from "../source/paths.js";
import { makeFolder, writeAtomically } from "../source/stored.js";
import { type Digests, MANIFEST_NAME, PLANNED, readManifest, writeManifest } from "./manifest.js";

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
    made.push({ ...file, bytes: typeof content === "string" ? Buffer.from(content) : content });
  }
  return made;
}

/**
 * Brings a folder up to date with one build's files, and returns how many it wrote. It leaves unchanged files
 * untouched, and neither overwrites (unless forced) nor removes a file that bdoc didn't write.
 */
export function writeOutput(files: MadeFile[], folder: string, build: string, force = false): number {
  const output = new OutputFolder(folder);
  const manifest = readManifest(folder);
  const before: Digests = manifest.get(build) ?? new Map();
  const isOurs = (file: MadeFile): boolean => [...manifest.values()].some((digests) => digests.has(file.path));
  const surveyed = files.map((file) => ({ file, state: output.compare(file) }));
  const changed = surveyed.filter(({ state }) => state !== "same");
  const foreign = changed.filter(({ file, state }) => state === "different" && !isOurs(file));
  if (foreign.length > 0 && !force)
    throw refusalToOverwrite(
      foreign.map(({ file }) => file.path),
      folder,
    );

  // An identical file that was there before, such as a hand-kept image, stays its owner's.
  const after: Digests = new Map(
    surveyed
      .filter(({ file, state }) => state !== "same" || isOurs(file))
      .map(({ file }) => [file.path, digestOf(file.bytes)]),
  );
  if (changed.length > 0) {
    // Claimed beforehand, so that the run after a killed one knows these files.
    writeManifest(
      folder,
      manifest.set(build, new Map([...before, ...changed.map(({ file }) => [file.path, PLANNED] as const)])),
    );
    for (const { file, state } of changed) output.write(file, state === "absent");
  }
  manifest.set(build, after);
  const wanted = new Set([
    ...files.map((file) => file.path),
    ...[...manifest.values()].flatMap((digests) => [...digests.keys()]),
  ]);
  for (const [name, sum] of before) if (!wanted.has(name)) output.removeIfUnedited(name, sum);
  if (changed.length > 0 || !isDeepStrictEqual(before, after)) writeManifest(folder, manifest);
  return changed.length;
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

/** File operations that stay inside one folder, whatever the names and symbolic links. */
class OutputFolder {
  readonly #real: string;
  readonly #insideByFolder = new Map<string, boolean>();

  constructor(folder: string) {
    makeFolder(folder);
    this.#real = realpathSync(folder);
  }

  compare(file: MadeFile): "absent" | "same" | "different" {
    const place = this.#placeOf(file.path);
    if (!place) throw new UsageError(`won't write ${file.path}, which would be outside ${this.#real}`);
    const stats = lstatSync(place, { throwIfNoEntry: false });
    if (!stats) return "absent";
    const isOriginal =
      file.copyOf !== undefined && existsSync(place) && realpathSync(place) === realpathSync(file.copyOf);
    return isOriginal || (stats.isFile() && stats.size === file.bytes.length && readFileSync(place).equals(file.bytes))
      ? "same"
      : "different";
  }

  write(file: MadeFile, isNew: boolean): void {
    const place = path.join(this.#real, file.path);
    makeFolder(path.dirname(place));
    if (isNew) writeFileSync(place, file.bytes);
    else writeAtomically(place, file.bytes);
  }

  removeIfUnedited(name: string, sum: string): void {
    const place = this.#placeOf(name);
    if (!place || !existsSync(place) || !lstatSync(place).isFile()) return;
    if (sum !== PLANNED && digestOf(readFileSync(place)) !== sum) return;
    rmSync(place);
    for (const folder of foldersUpFrom(path.dirname(place))) {
      if (folder === this.#real || readdirSync(folder).length > 0) break;
      rmdirSync(folder);
    }
  }

  #placeOf(name: string): string | undefined {
    const place = path.join(this.#real, name);
    const folder = path.dirname(place);
    if (!this.#insideByFolder.has(folder)) {
      const existing = [...foldersUpFrom(folder)].find(existsSync) ?? folder;
      this.#insideByFolder.set(folder, isInside(this.#real, realpathSync(existing)));
    }
    return this.#insideByFolder.get(folder) ? place : undefined;
  }
}
