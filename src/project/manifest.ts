import path from "node:path";
import { readStored, writeAtomically } from "../source/stored.js";

export const MANIFEST_NAME = ".bdoc-files.json";

/** A file's digest, by its path in the output folder. It's `PLANNED` until the file is surely written. */
export type Digests = Map<string, string>;
export const PLANNED = "";

/** Which files in an output folder are bdoc's. Several builds may share a folder: a site and its PDF, or two books. */
export type Manifest = Map<string, Digests>;

export function readManifest(folder: string): Manifest {
  const stored = readStored(path.join(folder, MANIFEST_NAME)) as { builds?: unknown } | undefined;
  return new Map(
    entriesOf(stored?.builds).map(([build, files]) => [
      build,
      new Map(entriesOf(files).map(([file, sum]) => [file, String(sum)])),
    ]),
  );
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const builds = Object.fromEntries([...manifest].map(([build, files]) => [build, Object.fromEntries(files)]));
  writeAtomically(path.join(folder, MANIFEST_NAME), `${JSON.stringify({ formatVersion: 1, builds }, null, 1)}\n`);
}

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === "object" && value !== null ? Object.entries(value) : [];
}
