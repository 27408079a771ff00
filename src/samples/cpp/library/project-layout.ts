/** Finds the public headers of the project in one folder, and the folders to put on the include path for them. */

import path from "node:path";
import type { SourceReader } from "../../../source/reader.js";
import { isInside, namesIn, portableRelative } from "../../../util/paths.js";
import { BOOST } from "../boost/names.js";
import { type BuildFacts, doxygenInputs, readBuildFiles } from "./build-files.js";
import { withoutCopies } from "./copies.js";
import { isOutsideLibrary, isSingleHeaderFolder, isThirdParty, libraryFilesIn } from "./folders.js";
import { type Headers, headersIn, isHeaderFile } from "./headers.js";
import { isSameName, libraryName } from "./name.js";

export interface ProjectLayout {
  name: string;
  headers: Headers;
  /** The include path. */
  folders: string[];
  leastStandard: number;
  /** Neither a build file nor an `include` folder says where the headers are. */
  isGuess: boolean;
}

/** Header files, and the include folders that their names are relative to. */
interface Found {
  files: string[];
  folders: string[];
}

const SOURCE_FOLDER = /^(?:inc|includes?|headers?|src|sources?|lib)$/i;
const NOTHING: Found = { files: [], folders: [] };

/** `included` are the headers that the docs' `#include` lines name. */
export function findLayout(root: string, included: string[], reader: SourceReader): ProjectLayout | undefined {
  const facts = readBuildFiles(root, reader);
  const project = new Project(root, facts, included);
  const stated = project.stated();
  const { files, folders } = stated.files.length > 0 ? stated : project.guessed(reader);
  if (files.length === 0) return undefined;
  const headers: Headers = new Map();
  for (const file of withoutCopies([...new Set(files)], (it) => project.foldersNaming(it).length > 0)) {
    const name = project.nameOf(file, folders);
    if (!headers.has(name)) headers.set(name, file);
  }
  const dependencies = [...facts.publicFolders, ...facts.otherFolders].filter((it) => isThirdParty(root, it));
  return {
    name: libraryName(project.names, headers),
    headers,
    folders: [...new Set([...folders, ...dependencies, ...project.foldersOfOtherHeaders(files, folders)])],
    leastStandard: facts.leastStandard,
    isGuess: stated.files.length === 0,
  };
}

class Project {
  readonly names: string[];

  constructor(
    private readonly root: string,
    private readonly facts: BuildFacts,
    private readonly included: string[],
  ) {
    this.names = [facts.name ?? [], path.basename(root)].flat();
  }

  /** Returns the headers in `include`, and in the folders that the build files name. */
  stated(): Found {
    const { root, facts } = this;
    const isOwn = (folder: string) => !isOutsideLibrary(root, folder) && !isSingleHeaderFolder(root, folder);
    const include = path.join(root, "include");
    const exported = this.#under([include, ...facts.publicFolders.filter(isOwn)]);
    if (exported.files.length > 0) return exported;
    const others = facts.otherFolders.filter(isOwn);
    const includes = others.filter((folder) => path.basename(folder) === "include");
    return this.#under(includes.length > 0 ? includes : others);
  }

  /** Guesses the headers from the usual folders, or else from the paths that the Doxyfile or the docs name. */
  guessed(reader: SourceReader): Found {
    const { root } = this;
    const inner = namesIn(root).map((name) => path.join(root, name));
    const sources = inner.filter((folder) => SOURCE_FOLDER.test(path.basename(folder)));
    const documented = () =>
      doxygenInputs(root, reader)
        .filter((input) => !isOutsideLibrary(root, path.dirname(input)) && !isOutsideLibrary(root, input))
        .map((input) =>
          isHeaderFile(input) ? { files: [input], folders: [path.dirname(input)] } : this.#under([input]),
        );
    const named = () => libraryFilesIn(root).flatMap((file) => this.foldersNaming(file).slice(0, 1));
    const guesses: (() => Found[])[] = [
      () => [{ files: this.#filesInNamedFolder(root), folders: [root] }],
      () =>
        sources
          .map((folder) => this.#under([folder]))
          .filter(({ files }) => files.length > 0)
          .slice(0, 1),
      () => [{ files: inner.filter(isHeaderFile), folders: [root] }],
      documented,
      () => [this.#under(named())],
      () => [this.#under(inner.filter((folder) => isSingleHeaderFolder(root, folder)))],
    ];
    const candidates = guesses
      .map((guess) => guess())
      .map((parts) => ({ files: parts.flatMap((it) => it.files), folders: parts.flatMap((it) => it.folders) }))
      .filter(({ files }) => files.length > 0);
    const isIncluded = (file: string) => this.foldersNaming(file).length > 0;
    const { files, folders } = candidates.find((it) => it.files.some(isIncluded)) ?? candidates[0] ?? NOTHING;
    // Prefer the include folders that the docs imply. A folder named after the library may be one, or be inside one.
    const outer = folders.filter((it) => it !== root && this.#isNamedAfterLibrary(it)).map((it) => path.dirname(it));
    return { files, folders: [...new Set([...files.flatMap((it) => this.foldersNaming(it)), ...folders, ...outer])] };
  }

  /** Returns the include folders that make one of the docs' `#include` lines resolve to `file`. */
  foldersNaming(file: string): string[] {
    const portable = file.replaceAll(path.sep, "/");
    return this.included
      .filter((name) => portable.endsWith(`/${name}`))
      .map((name) => file.slice(0, -name.length - 1))
      .filter((folder) => isInside(path.dirname(this.root), folder));
  }

  /** Returns a header's name as the docs include it, or else relative to the outermost folder. */
  nameOf(file: string, folders: string[]): string {
    const names = folders.filter((folder) => isInside(folder, file)).map((folder) => portableRelative(folder, file));
    return names.find((name) => this.included.includes(name)) ?? names.sort((a, b) => b.length - a.length)[0] ?? file;
  }

  /**
   * Returns the include folders for headers outside the library that the docs include, such as a single-header copy. A
   * wrong path to one of the library's own headers stays an error.
   */
  foldersOfOtherHeaders(files: string[], folders: string[]): string[] {
    const { root } = this;
    const own = new Set(files);
    const reached = new Set(folders.flatMap((it) => files.map((file) => portableRelative(it, file))));
    const isAbsent = (name: string) => !reached.has(name) && !name.startsWith(`${BOOST}/`);
    const absent = this.included.filter(isAbsent);
    if (absent.length === 0) return [];
    const others = libraryFilesIn(root).filter((file) => !own.has(file));
    const isCopy = (file: string) => path.dirname(file) === root || isSingleHeaderFolder(root, file);
    return absent.flatMap((name) => {
      const file = others.find((it) => isCopy(it) && it.replaceAll(path.sep, "/").endsWith(`/${name}`));
      return file ? [file.slice(0, -name.length - 1)].filter((folder) => isInside(root, folder)) : [];
    });
  }

  #under(folders: string[]): Found {
    const found = [...new Set(folders)].map((folder) => ({ folder, files: this.#filesIn(folder) }));
    return {
      files: found.flatMap(({ files }) => files),
      folders: found.filter(({ files }) => files.length > 0).map(({ folder }) => folder),
    };
  }

  #filesIn(folder: string): string[] {
    if (path.basename(folder) === "include") return [...headersIn(folder).values()];
    const sameNamed = folder === this.root ? this.#filesInNamedFolder(folder) : [];
    if (sameNamed.length > 0) return sameNamed;
    return libraryFilesIn(folder).filter((file) => !isSingleHeaderFolder(folder, path.dirname(file)));
  }

  /** Returns the headers in the subfolder that is named after the project, and those beside that subfolder. */
  #filesInNamedFolder(folder: string): string[] {
    const entries = namesIn(folder).map((name) => path.join(folder, name));
    const inside = entries.filter((it) => this.#isNamedAfterLibrary(it)).flatMap((it) => libraryFilesIn(it, 2));
    return inside.length > 0 ? [...entries.filter(isHeaderFile), ...inside] : [];
  }

  #isNamedAfterLibrary(folder: string): boolean {
    return this.names.some((name) => isSameName(name, path.basename(folder)));
  }
}
