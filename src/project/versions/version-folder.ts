/** One version's folder in the site. It holds its own record, so the site alone shows which versions are up to date. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { ASSETS, urlEncoded } from "../../backends/html/addresses.js";
import { type PageVersion, versionedPage } from "../../backends/html/versioned-page.js";
import { UsageError } from "../../source/diagnostics.js";
import { namesIn } from "../../util/paths.js";
import { readStored } from "../../util/stored.js";
import type { OutputUpdate } from "../gates/removed.js";
import type { MadeFile } from "../output.js";
import type { DocumentedName } from "./added-names.js";
import type { Version } from "./refs.js";

const RECORD = `${ASSETS}/version.json`;
const FORMAT_VERSION = 1;
/** The switcher loads this to find the same page or name in the version. */
const PLACES_SCRIPT = `${ASSETS}/version.js`;
const BATCH_SIZE = 500;
export const PAGE_NAME = /\.html?$/i;

export interface VersionRecord extends Version {
  /** A digest of the flags that it was built with. */
  flags: string;
  /** A digest of its "added in" marks. */
  marks: string;
  files: string[];
  /** A digest of those files. */
  contents: string;
}

/** A built site on disk. */
export interface BuiltSite {
  folder: string;
  files: string[];
}

export function recordsIn(output: string): VersionRecord[] {
  return namesIn(output).flatMap((folder) => {
    const stored = readStored(path.join(output, folder, RECORD)) as { formatVersion?: number } & Partial<VersionRecord>;
    if ((stored?.formatVersion ?? 0) > FORMAT_VERSION)
      throw new UsageError(`a newer bdoc wrote ${path.join(output, folder)}; upgrade bdoc`);
    const isValid =
      stored?.folder === folder &&
      [stored.name, stored.commit].every((value) => typeof value === "string") &&
      Array.isArray(stored.files) &&
      stored.files.every((name) => typeof name === "string" && !name.split(/[/\\]/).includes(".."));
    return isValid ? [stored as VersionRecord] : [];
  });
}

/** Whether a version's files are all as they were written. */
export function isIntact({ folder, files, contents }: VersionRecord, output: string): boolean {
  const hash = createHash("sha256");
  for (const name of files) {
    const file = path.join(output, folder, name);
    if (!existsSync(file)) return false;
    hash.update(readFileSync(file));
  }
  return hash.digest("hex") === contents;
}

export function pathsOf({ folder, files }: Pick<VersionRecord, "folder" | "files">): string[] {
  return [...files, PLACES_SCRIPT, RECORD].map((name) => `${folder}/${name}`);
}

/** Copies a built site into a version's folder, and returns the digest of what it wrote. */
export function copySite(site: BuiltSite, version: PageVersion, folder: string, update: OutputUpdate): string {
  const hash = createHash("sha256");
  for (let start = 0; start < site.files.length; start += BATCH_SIZE) {
    const batch = site.files.slice(start, start + BATCH_SIZE).map((name): MadeFile => {
      const original = readFileSync(path.join(site.folder, name));
      const page = PAGE_NAME.test(name) ? original.toString() : "";
      const changed = page && versionedPage(page, name, version);
      const bytes = changed === page ? original : Buffer.from(changed);
      hash.update(bytes);
      return { path: `${folder}/${name}`, bytes };
    });
    update.put(batch);
  }
  return hash.digest("hex");
}

/** Writes the version's record and the switcher's script. Call this after writing the version's other files. */
export function writeRecord(record: VersionRecord, names: DocumentedName[], update: OutputUpdate): void {
  const places = {
    pages: record.files.filter((name) => PAGE_NAME.test(name)).map(urlEncoded),
    names: names.map(({ name, url }) => [name, url]),
  };
  const script = `bdocVersionPlaces.set(${JSON.stringify(record.folder)}, ${JSON.stringify(places)});\n`;
  const stored = JSON.stringify({ formatVersion: FORMAT_VERSION, ...record });
  update.put([
    { path: `${record.folder}/${PLACES_SCRIPT}`, bytes: Buffer.from(script) },
    { path: `${record.folder}/${RECORD}`, bytes: Buffer.from(`${stored}\n`) },
  ]);
}
