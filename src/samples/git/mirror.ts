/**
 * A compiler reads headers from disk, so another version of the work tree must exist there. A mirror is a folder laid
 * out like the root of the file system. It holds the files that differ, and symbolic links to all the rest.
 */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { digestOf } from "../../util/cache.js";
import { foldersUpFrom, isInside, namesIn } from "../../util/paths.js";
import { makeFolder } from "../../util/stored.js";

/** Older mirrors are removed. No run lasts this long, so none of them is in use. */
const KEPT_MILLISECONDS = 24 * 3600_000;

export class Mirror {
  readonly #root: string;

  /**
   * Creates a mirror under `home`, or reuses an identical one, because caches identify headers by their paths.
   * `differences` has the contents of files in the work tree `top`, or `null` for those to leave out.
   * The folders of `sources` are real folders in the mirror, so that `#include "../a.hpp"` stays inside it.
   */
  constructor(
    home: string,
    private readonly top: string,
    differences: ReadonlyMap<string, Buffer | null>,
    sources: string[],
  ) {
    const parents = new Set([...differences.keys(), ...sources].map((file) => path.dirname(file)));
    const folders = [...new Set([...parents].flatMap((parent) => [...foldersUpFrom(parent)]))].sort();
    const contents = [...differences].map(([file, content]) => [file, content && digestOf(content)]).sort();
    const listings = folders.filter((folder) => isInside(top, folder)).map((folder) => [folder, namesIn(folder)]);
    this.#root = path.join(home, digestOf([contents, listings]));
    if (existsSync(this.#root)) utimesSync(this.#root, new Date(), new Date());
    else this.#layOut(home, folders, differences);
  }

  /** The mirror's counterpart of a path in the work tree or above it. Any other text stays as it is. */
  readonly pathOf = (file: string): string => {
    if (!path.isAbsolute(file) || file.startsWith(this.#root) || file === path.parse(file).root) return file;
    return isInside(this.top, file) || isInside(file, this.top) ? under(this.#root, file) : file;
  };

  /** Returns a copy of some data, with real paths replaced by the mirror's. */
  into<Value>(value: Value): Value {
    return withStrings(value, this.pathOf, new Map());
  }

  /** Returns a copy of some data, with the mirror's paths replaced by real ones. */
  outOf<Value>(value: Value): Value {
    const fileSystemRoot = path.parse(this.top).root;
    return withStrings(value, (text) => text.replaceAll(this.#root + path.sep, fileSystemRoot), new Map());
  }

  #layOut(home: string, folders: string[], differences: ReadonlyMap<string, Buffer | null>): void {
    makeFolder(home);
    removeUnused(home);
    const draft = mkdtempSync(path.join(home, "draft-"));
    const own = new Set([...folders, ...differences.keys()]);
    for (const folder of folders) {
      mkdirSync(under(draft, folder), { recursive: true });
      for (const { file, isLink } of entriesOf(folder)) {
        if (own.has(file)) continue;
        const target = isLink ? this.pathOf(path.resolve(folder, readlinkSync(file))) : file;
        symlinkSync(target, under(draft, file));
      }
    }
    for (const [file, content] of differences) if (content) writeFileSync(under(draft, file), content);
    try {
      renameSync(draft, this.#root);
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      // Another run may have created the same mirror meanwhile.
      if (!existsSync(this.#root)) throw error;
    }
  }
}

function under(root: string, file: string): string {
  return path.join(root, file.slice(path.parse(file).root.length));
}

function entriesOf(folder: string): { file: string; isLink: boolean }[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.map((entry) => ({ file: path.join(folder, entry.name), isLink: entry.isSymbolicLink() }));
  } catch {
    return [];
  }
}

function removeUnused(home: string): void {
  for (const folder of namesIn(home).map((name) => path.join(home, name))) {
    const used = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - used > KEPT_MILLISECONDS) rmSync(folder, { recursive: true, force: true });
  }
}

/** Copies arrays and plain objects, and changes each string in them. What was shared stays shared. */
function withStrings<Value>(value: Value, change: (text: string) => string, copies: Map<unknown, unknown>): Value {
  if (typeof value === "string") return change(value) as Value;
  const isPlain = Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype);
  if (!isPlain) return value;
  if (copies.has(value)) return copies.get(value) as Value;
  const copy = Array.isArray(value) ? [] : {};
  copies.set(value, copy);
  for (const [key, each] of Object.entries(value as object)) Reflect.set(copy, key, withStrings(each, change, copies));
  return copy as Value;
}
