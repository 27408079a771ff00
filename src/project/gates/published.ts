/**
 * The gate for what is published. A file enters a site or a book, as a page, an included text, an image or a download,
 * only if it's inside the project, isn't hidden, isn't marked unpublished and isn't bdoc's own output.
 * Files are checked by their real paths, so a symbolic link cannot bypass the gate.
 */
import { existsSync, lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { decode } from "../../source/decode.js";
import { LIMITS } from "../../source/limits.js";
import type { Objection, PublicationGate } from "../../source/reader.js";
import { MAY_BE_UNPUBLISHED, unpublishedMarkIn } from "../../source/unpublished.js";
import { foldersUpFrom, isInside, portableRelative } from "../../util/paths.js";
import { MANIFEST_NAME, type Manifest, readManifest, wrote } from "./manifest.js";
import { boostTreeOf, projectFolderOf } from "./project-folder.js";

const HIDDEN = /(?:^|\/)\./;

export class PublishedFiles implements PublicationGate {
  /** The real paths that may be published. Below the nearest one, a name with a leading dot makes a file hidden. */
  readonly #places = new Set<string>();
  readonly #realFolders = new Map<string, string>();
  readonly #outputFolders = new Map<string, [folder: string, manifest: Manifest][]>();

  /** Allows the whole project that contains a docs folder to be published. */
  admitProjectOf(folder: string): void {
    const tree = boostTreeOf(folder);
    // A tree's `boost` may be a link to installed headers.
    for (const place of [folder, projectFolderOf(folder), ...(tree ? [path.join(tree, "boost")] : [])])
      this.admit(place);
  }

  admit(place: string): void {
    if (existsSync(place)) this.#places.add(realpathSync(place));
  }

  /** Allows a file that a layout found in `root`, even in a hidden folder, but not through a symbolic link. */
  admitFound(file: string, root: string): void {
    if (isInside(root, file)) this.#places.add(path.join(realpathSync(root), path.relative(root, file)));
  }

  objectionTo(file: string): Objection | undefined {
    const real = this.#realFile(file);
    if (this.#places.has(real)) return undefined;
    const top = [...foldersUpFrom(real)].find((folder) => this.#places.has(folder));
    if (top === undefined) return { reason: "is outside the project", canBeNamed: true };
    if (HIDDEN.test(portableRelative(top, real))) return { reason: "is hidden", canBeNamed: true };
    if (this.isOutput(real)) return { reason: "is bdoc's own output" };
    const mark = MAY_BE_UNPUBLISHED.test(real) ? unpublishedMarkIn(textOf(real)) : undefined;
    return mark === undefined ? undefined : { reason: `says "${mark}"`, isIntended: true };
  }

  isOutput(file: string): boolean {
    const folder = this.#realFolder(path.dirname(file));
    return this.#outputFoldersOver(folder).some(([top, manifest]) => {
      const name = portableRelative(top, path.join(folder, path.basename(file)));
      if (!manifest.digests.has(name) || manifest.inherited.has(name)) return false;
      return statSync(file, { throwIfNoEntry: false })?.isFile() && wrote(manifest, name, readFileSync(file));
    });
  }

  /** Like `realpathSync`, but it resolves each folder only once. */
  #realFile(file: string): string {
    const absolute = path.resolve(file);
    if (lstatSync(absolute).isSymbolicLink()) return realpathSync(absolute);
    return path.join(this.#realFolder(path.dirname(absolute)), path.basename(absolute));
  }

  #realFolder(folder: string): string {
    const real = this.#realFolders.get(folder) ?? (existsSync(folder) ? realpathSync(folder) : folder);
    this.#realFolders.set(folder, real);
    return real;
  }

  #outputFoldersOver(folder: string): [folder: string, manifest: Manifest][] {
    let found = this.#outputFolders.get(folder);
    if (found) return found;
    found = path.dirname(folder) === folder ? [] : this.#outputFoldersOver(path.dirname(folder));
    if (existsSync(path.join(folder, MANIFEST_NAME))) found = [...found, [folder, readManifest(folder)]];
    this.#outputFolders.set(folder, found);
    return found;
  }
}

/** Returns an empty string for a file that is too large or unreadable. `SourceReader` reports that later. */
function textOf(file: string): string {
  try {
    return statSync(file).size > LIMITS.fileSize ? "" : decode(readFileSync(file)).text;
  } catch {
    return "";
  }
}
