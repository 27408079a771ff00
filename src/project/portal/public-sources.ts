/** The headers and examples that a portal publishes even if no page links to them. */
import { type Dirent, readdirSync } from "node:fs";
import path, { posix } from "node:path";
import type { ShownFolder, SourceOwner, SourcePlace } from "../../backends/html/portal/source-pages.js";
import type { SourceReader } from "../../source/reader.js";
import type { Member, SourceFolder } from "./plan.js";
import { languageOfFile } from "./tree-files.js";

/** Folders whose contents are not part of a library's interface. */
const PRIVATE_FOLDER = /^(?:details?|impl|aux_?|internal|preprocessed)$/;
/** `boost/any.hpp` and `boost/any/fwd.hpp` are both named after `any`. */
const LIBRARY_NAME = /^[^/]+\/([^/.]+)/;

export interface PublicSource extends SourcePlace {
  file: string;
}

export class PublicSources {
  /** By their paths in the site. */
  readonly files = new Map<string, PublicSource>();
  readonly #folders = new Map<string, ShownFolder>();
  readonly #byKey: Map<string, SourceOwner | undefined>;

  /** `owners` has a key for every member. The value is `undefined` for a member that the site leaves out. */
  constructor(
    sourceFolders: SourceFolder[],
    private readonly owners: Map<Member, SourceOwner | undefined>,
    private readonly reader: SourceReader,
  ) {
    this.#byKey = new Map([...owners].map(([{ key }, owner]) => [key, owner]));
    for (const { folder, path: top, owner } of sourceFolders) this.#addFolder(folder, [top], owner);
    for (const { names } of this.#folders.values())
      names.sort((a, b) => Number(b.endsWith("/")) - Number(a.endsWith("/")) || (a < b ? -1 : 1));
  }

  get folders(): ShownFolder[] {
    return [...this.#folders.values()];
  }

  /** The owner and parent folders of any other source file, from the nearest known folder or else a member's home. */
  placeOf(name: string): SourcePlace {
    let folder = posix.dirname(name);
    while (folder !== "." && !this.#folders.has(folder)) folder = posix.dirname(folder);
    const nearest = this.#folders.get(folder);
    const homes = [...this.owners].filter(([{ home }]) => name.startsWith(`${home}/`));
    const [[, byHome] = []] = homes.sort(([a], [b]) => b.home.length - a.home.length);
    return { path: name, owner: nearest?.owner ?? byHome, folders: nearest ? [...nearest.folders, folder] : [] };
  }

  /** `folders` are the site's paths of this folder and those above it. */
  #addFolder(folder: string, folders: string[], ownerKey: string | undefined): void {
    if (this.#isLeftOut(ownerKey) || !this.reader.isFolder(folder)) return;
    for (const entry of entriesOf(folder)) {
      const [file, name] = [`${folder}${path.sep}${entry.name}`, `${folders.at(-1)}/${entry.name}`];
      const key = ownerKey ?? LIBRARY_NAME.exec(name)?.[1] ?? "";
      if (entry.name.startsWith(".") || this.#isLeftOut(key)) continue;
      if (entry.isDirectory() && !PRIVATE_FOLDER.test(entry.name)) this.#addFolder(file, [...folders, name], key);
      else if (entry.isFile() && languageOfFile(name) && !this.files.has(name))
        this.#add({ path: name, file, owner: this.#byKey.get(key), folders });
    }
  }

  #isLeftOut(key = ""): boolean {
    return this.#byKey.has(key) && !this.#byKey.get(key);
  }

  #add(source: PublicSource): void {
    const { folders, owner } = source;
    this.files.set(source.path, source);
    let name: string | undefined = posix.basename(source.path);
    for (let depth = folders.length - 1; depth >= 0; depth--) {
      const folder = folders[depth] as string;
      const known = this.#folders.get(folder);
      const shown = known ?? { path: folder, owner, folders: folders.slice(0, depth), names: [] };
      if (!known) this.#folders.set(folder, shown);
      if (name !== undefined) shown.names.push(name);
      // A folder that several projects share has no owner.
      if (shown.owner !== owner) shown.owner = undefined;
      name = known ? undefined : `${posix.basename(folder)}/`;
    }
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}
