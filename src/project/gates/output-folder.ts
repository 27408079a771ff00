import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { UsageError } from "../../source/diagnostics.js";
import { foldersUpFrom, isInside } from "../../util/paths.js";
import { makeFolder } from "../../util/stored.js";

/** One temporary name is enough, as only one run writes at a time. The next run removes the file of a killed run. */
const DRAFT_NAME = ".bdoc-draft";

/** File operations that stay inside one folder, whatever the names and symbolic links. */
export class OutputFolder {
  readonly #real: string;
  readonly #draft: string;
  readonly #insideByFolder = new Map<string, boolean>();

  constructor(folder: string) {
    makeFolder(folder);
    this.#real = realpathSync(folder);
    this.#draft = path.join(this.#real, DRAFT_NAME);
    rmSync(this.#draft, { force: true });
  }

  /** Returns a file's bytes, `undefined` if the path does not exist, or `"other"` for a folder or a symbolic link. */
  read(name: string): Buffer | "other" | undefined {
    const place = this.placeOf(name);
    const stats = lstatSync(place, { throwIfNoEntry: false });
    return stats && (stats.isFile() ? readFileSync(place) : "other");
  }

  /** Writes atomically, so that a killed run or a full disk leaves no partial file. */
  write(name: string, content: string | Uint8Array): void {
    const place = this.placeOf(name);
    try {
      writeFileSync(this.#draft, content, { flag: "wx" });
      makeFolder(path.dirname(place));
      renameSync(this.#draft, place);
    } catch (error) {
      rmSync(this.#draft, { force: true });
      throw error;
    }
  }

  /** Removes a file if its bytes pass `test`, and then removes its empty parent folders. */
  removeIf(name: string, test: (bytes: Buffer) => boolean): void {
    const place = path.join(this.#real, name);
    if (!this.#isInside(place)) return;
    if (existsSync(place) && lstatSync(place).isFile() && test(readFileSync(place))) rmSync(place);
    for (const folder of foldersUpFrom(path.dirname(place))) {
      if (!existsSync(folder)) continue;
      if (folder === this.#real || !lstatSync(folder).isDirectory() || readdirSync(folder).length > 0) break;
      rmdirSync(folder);
    }
  }

  placeOf(name: string): string {
    const place = path.join(this.#real, name);
    if (!this.#isInside(place)) throw new UsageError(`won't write ${name}, which would be outside ${this.#real}`);
    return place;
  }

  #isInside(place: string): boolean {
    const folder = path.dirname(place);
    if (!this.#insideByFolder.has(folder)) {
      const existing = [...foldersUpFrom(folder)].find(existsSync) ?? folder;
      this.#insideByFolder.set(folder, isInside(this.#real, realpathSync(existing)));
    }
    return this.#insideByFolder.get(folder) === true;
  }
}
