import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { percentDecoded } from "../ast/urls.js";
import { readStored, writeAtomically } from "../source/stored.js";

export const MANIFEST_NAME = ".bdoc-files.json";
/** Holds further claims while a build runs, since a large manifest is slow to write again for each lot of files. */
const JOURNAL_NAME = ".bdoc-files.journal";

/** A file's digest, by its path in the output folder. It's `PLANNED` until the file is surely written. */
export type Digests = Map<string, string>;
export const PLANNED = "";

/** Which files in an output folder are bdoc's. Several builds may share a folder: a site and its PDF, or two books. */
export type Manifest = Map<string, Digests>;

export function readManifest(folder: string): Manifest {
  const stored = readStored(path.join(folder, MANIFEST_NAME)) as { builds?: unknown } | undefined;
  const manifest: Manifest = new Map(
    entriesOf(stored?.builds).map(([build, files]) => [
      build,
      new Map(entriesOf(files).map(([file, sum]) => [file, String(sum)])),
    ]),
  );
  for (const [build, name] of journalIn(folder)) manifest.get(build)?.set(name, PLANNED);
  return manifest;
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const builds = Object.fromEntries([...manifest].map(([build, files]) => [build, Object.fromEntries(files)]));
  writeAtomically(path.join(folder, MANIFEST_NAME), `${JSON.stringify({ formatVersion: 1, builds }, null, 1)}\n`);
  rmSync(path.join(folder, JOURNAL_NAME), { force: true });
}

/** Claims more files for a build that `writeManifest` has listed in this run. */
export function addToManifest(folder: string, build: string, names: string[]): void {
  const lines = names.map((name) => `${encodeURIComponent(build)} ${encodeURIComponent(name)}\n`);
  appendFileSync(path.join(folder, JOURNAL_NAME), lines.join(""));
}

/** A last line without its end was cut short, before any file that it names was written. */
function journalIn(folder: string): [build: string, name: string][] {
  const file = path.join(folder, JOURNAL_NAME);
  const lines = existsSync(file) ? readFileSync(file, "utf8").matchAll(/^(\S+) (\S+)\n/gm) : [];
  return [...lines].map(([, build = "", name = ""]) => [percentDecoded(build), percentDecoded(name)]);
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}
