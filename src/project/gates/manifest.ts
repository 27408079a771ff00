/** The manifest of an output folder records which files bdoc wrote, and which build wrote each file. */
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { digestOf } from "../../util/cache.js";
import { readStored } from "../../util/stored.js";

export const MANIFEST_NAME = ".bdoc-files.json";
/** Records more files while a build runs, because rewriting a large manifest for each batch of files is slow. */
export const JOURNAL_NAME = ".bdoc-files.journal";
export const MANIFEST_VERSION = 2;

/** Identifies a build among those that share a folder. It has no paths, so the output is the same on any machine. */
export interface BuildIdentity {
  format: string;
  /** The name of the first document's file or folder. */
  source: string;
  title?: string;
  /** The first page. */
  front?: string;
}

export interface BuildEntry extends BuildIdentity {
  /** In a site of several projects, the projects that have pages in the folder. */
  projects?: string[];
  files: Set<string>;
}

export interface Manifest {
  version: number;
  builds: BuildEntry[];
  /** Maps a path to the digest of the content that bdoc wrote. A file that is being replaced has two digests. */
  digests: Map<string, string[]>;
  /** Images from a version 1 manifest. They are never removed, because that version also listed user-edited images. */
  inherited: Set<string>;
}

const PICTURE = /^(?!bdoc-assets\/).*\.(?:png|svgz?|gif|jpe?g|webp|avif|bmp|ico|tiff?|eps)$/i;

/** Reads the manifest and the journal. A missing or damaged manifest is treated as empty. */
export function readManifest(folder: string): Manifest {
  const stored = fieldsOf(readStored(path.join(folder, MANIFEST_NAME)));
  const version = Number(stored.formatVersion ?? 1);
  const { builds, inherited } = version === 1 ? fromVersion1(stored) : stored;
  const manifest: Manifest = { version, builds: [], digests: new Map(), inherited: new Set(stringsOf(inherited)) };
  for (const { format, source, title, front, projects, files } of itemsOf(builds).map(fieldsOf)) {
    const entry: BuildEntry = {
      format: String(format),
      source: String(source),
      title: stringsOf([title])[0],
      front: stringsOf([front])[0],
      projects: projects === undefined ? undefined : stringsOf(projects),
      files: new Set(),
    };
    manifest.builds.push(entry);
    for (const [name, sums] of Object.entries(fieldsOf(files)))
      for (const sum of String(sums).split(" ")) claim(manifest, entry, name, sum);
  }
  for (const [position, name, sum] of journalIn(folder)) {
    const entry = manifest.builds[position];
    if (entry) claim(manifest, entry, name, sum);
  }
  return manifest;
}

export function manifestText({ builds, digests, inherited }: Manifest): string {
  const stored = {
    formatVersion: MANIFEST_VERSION,
    builds: builds.map(({ files, ...entry }) => ({
      ...entry,
      files: Object.fromEntries([...files].sort().map((name) => [name, digests.get(name)?.join(" ")])),
    })),
    inherited: inherited.size > 0 ? [...inherited] : undefined,
  };
  return `${JSON.stringify(stored, null, 1)}\n`;
}

/** Records that a build has written, or is about to write, bytes with the digest `sum` at a path. */
export function claim({ digests }: Manifest, entry: BuildEntry, name: string, sum: string): void {
  const known = digests.get(name) ?? [];
  entry.files.add(name);
  if (!known.includes(sum)) digests.set(name, [...known, sum]);
}

/** Whether these are bytes that bdoc wrote at this path. */
export function wrote({ digests }: Manifest, name: string, bytes: Uint8Array): boolean {
  return digests.get(name)?.includes(digestOf(bytes)) ?? false;
}

/** `position` is the index of the build in the manifest. */
export function journalLine(position: number, name: string, sum: string): string {
  return `${position} ${sum} ${Buffer.from(name).toString("base64url")}\n`;
}

/** Ignores an incomplete last line: the run was killed before it wrote the file that the line names. */
function journalIn(folder: string): [position: number, name: string, sum: string][] {
  const file = path.join(folder, JOURNAL_NAME);
  const lines = existsSync(file) ? readFileSync(file, "utf8").matchAll(/^(\d+) (\w+) (\S+)\n/gm) : [];
  return [...lines].map(([, position, sum = "", name = ""]) => [
    Number(position),
    Buffer.from(name, "base64url").toString(),
    sum,
  ]);
}

/** Version 1 has a table of builds, each named `FORMAT SOURCE`. */
function fromVersion1(stored: Record<string, unknown>): Record<string, unknown> {
  const builds = Object.entries(fieldsOf(stored.builds)).map(([name, files]) => {
    const [format, ...source] = name.split(" ");
    return { format, source: source.join(" "), files: fieldsOf(files) };
  });
  return { builds, inherited: builds.flatMap(({ files }) => Object.keys(files).filter((name) => PICTURE.test(name))) };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function stringsOf(value: unknown): string[] {
  return itemsOf(value).filter((item) => typeof item === "string");
}
