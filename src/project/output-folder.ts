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
import { digestOf } from "../source/cache.js";
import { UsageError } from "../source/diagnostics.js";
import { foldersUpFrom, isInside } from "../source/paths.js";
import { makeFolder, nameDraftedBy, writeAtomically } from "../source/stored.js";
import { PLANNED } from "./manifest.js";
import type { MadeFile } from "./output.js";

/** File operations that stay inside one folder, whatever the names and symbolic links. */
export class OutputFolder {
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

  /** Clears away what a killed run left of its attempts to replace some files. */
  removeDraftsOf(names: string[]): void {
    const places = new Set(names.flatMap((name) => this.#placeOf(name) ?? []));
    for (const folder of new Set([...places].map((place) => path.dirname(place)))) {
      const isFolder = lstatSync(folder, { throwIfNoEntry: false })?.isDirectory();
      for (const name of isFolder ? readdirSync(folder) : []) {
        const intended = nameDraftedBy(name);
        if (intended && places.has(path.join(folder, intended))) rmSync(path.join(folder, name));
      }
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
