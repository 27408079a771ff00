/** Finds the library that each document describes, and the flags that its headers need. */

import { existsSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import type { Context } from "../../../plugin/types.js";
import { once } from "../../../util/once.js";
import { foldersUpFrom, isInside, namesIn, portableRelative } from "../../../util/paths.js";
import type { CheckSettings } from "../../settings.js";
import { BOOST } from "../boost/names.js";
import { hasBoostHeaders, isBoostRoot, libraryAround } from "../boost/tree.js";
import type { Flag } from "../toolchain/flags.js";
import { includeFoldersIn, projectFlags } from "../toolchain/project-flags.js";
import { isOutsideLibrary } from "./folders.js";
import { type Home, headersIn, isPublic, partOf } from "./headers.js";
import { findLayout, type ProjectLayout } from "./project-layout.js";

const ROOT_MARK = /^(?:docs?$|readme|CMakeLists\.txt$|meson\.build$|bdoc\.toml$|\.git$)/i;
const SYSTEM_FOLDERS = ["/usr/local/include", "/usr/include", "/opt/homebrew/include"];
const INCLUDE_LINE = /#[ \t]*include[ \t]*(?:[<"]|&lt;|&quot;)([\w+./-]+\.h[\w+]*)/g;
/** The standard and POSIX headers whose names libraries also use for their own. */
const SYSTEM_HEADER =
  /^(?:assert|complex|ctype|endian|errno|features|float|limits|locale|math|memory|pthread|sched|semaphore|signal|std(?:def|int|io|lib)|strings?|time|unistd|wchar)\.h$/;

export class LibraryFinder {
  readonly root: string;
  /** Keyed by the folder of a document. */
  readonly #layouts = new Map<string, ProjectLayout>();

  constructor(
    private readonly settings: CheckSettings,
    private readonly context: Pick<Context, "settings" | "files">,
  ) {
    this.root = context.settings.root;
  }

  readonly stated = once(() => projectFlags(this.settings, this.root));

  readonly #places = once(() => [
    ...new Set(this.context.settings.documents.map(({ source }) => path.dirname(source))),
  ]);

  /** The headers that the documents' `#include` lines name. */
  readonly #included = once((): string[] => {
    const texts = [...this.context.files.opened.values()].map(({ text }) => text);
    const names = texts.flatMap((text) => [...text.matchAll(INCLUDE_LINE)].map(([, name = ""]) => name));
    return [...new Set(names)].filter((name) => !SYSTEM_HEADER.test(name));
  });

  homeOf(document: string): Home {
    const place = path.dirname(document);
    const { name, headers } = this.#layoutAt(place);
    return { name, headers, boostRoot: this.#boostRootFor(place) };
  }

  /** The include folders that the layout gives. */
  includeFlags(): Flag[] {
    const above = this.#places().flatMap(includeFoldersAbove);
    const found = this.#places().flatMap((place) => this.#layoutAt(place).folders);
    const boostRoots = above.filter(isBoostRoot);
    const folders = new Set([...above.filter((it) => !boostRoots.includes(it)), ...found, ...boostRoots]);
    // A library's own `time.h` mustn't hide the system's.
    const hidesSystem = (folder: string) =>
      !above.includes(folder) && namesIn(folder).some((it) => SYSTEM_HEADER.test(it));
    return [...folders].map((value) => ({ name: hidesSystem(value) ? "-idirafter" : "-I", value }));
  }

  /** The year of the oldest standard that the build files allow, or 0. */
  leastStandard(): number {
    return Math.max(0, ...this.#places().map((place) => this.#layoutAt(place).leastStandard));
  }

  /** Describes the library for the user, as in "12 headers in include/fmt/". */
  summary(): string {
    const layouts = this.#places().map((place) => this.#layoutAt(place));
    const files = new Set(
      layouts.flatMap(({ headers }) => [...headers].flatMap(([name, file]) => (isPublic(name) ? file : []))),
    );
    const [first] = files;
    if (first === undefined) return "no library: found no headers. To name their folder, set include in [check]";
    const shown = (file: string) => portableRelative(process.cwd(), file) || ".";
    if (files.size === 1) return `the header ${shown(first)}`;
    const common = [...foldersUpFrom(first)].find((folder) => [...files].every((file) => isInside(folder, file)));
    return `${files.size} headers in ${shown(common ?? this.root)}/`;
  }

  #layoutAt(place: string): ProjectLayout {
    const layout = this.#layouts.get(place) ?? this.#find(place);
    this.#layouts.set(place, layout);
    return layout;
  }

  #find(place: string): ProjectLayout {
    const { fromSettings, fromDatabase } = this.stated();
    let found: ProjectLayout | undefined;
    for (const root of possibleRoots(place)) found ??= findLayout(root, this.#included(), this.context.files);
    if (found && !found.isGuess) return found;

    const plain = { name: "", folders: [], leastStandard: found?.leastStandard ?? 0, isGuess: false };
    const boostRoot = this.#boostRootFor(place);
    const part = libraryAround(place);
    const inBoost = part && boostRoot ? partOf(boostRoot, `${BOOST}/${part}`) : undefined;
    if (part && inBoost && (inBoost.size > 0 || !found))
      return { ...plain, name: path.basename(part), headers: inBoost };

    const headersOf = (flags: Flag[]) =>
      new Map(includeFoldersIn(flags).flatMap((folder) => (isBoostRoot(folder) ? [] : [...headersIn(folder)])));
    const given = headersOf(fromSettings);
    if (given.size > 0) return { ...plain, headers: given };
    return found ?? { ...plain, headers: headersOf(fromDatabase) };
  }

  #boostRootFor(place: string): string | undefined {
    const { fromSettings, fromDatabase } = this.stated();
    const [own, built] = [includeFoldersIn(fromSettings), includeFoldersIn(fromDatabase)];
    return [...own, ...foldersUpFrom(place), ...built, ...SYSTEM_FOLDERS].find(isBoostRoot);
  }
}

/** The folders that may be the root of a document's library, the likeliest first. None is outside its repository. */
function possibleRoots(place: string): string[] {
  const marked: string[] = [];
  for (const folder of foldersUpFrom(place)) {
    const isShared = [homedir(), tmpdir(), path.dirname(folder)].includes(folder);
    if (isBoostRoot(folder) || (isShared && !existsSync(path.join(folder, "include")))) break;
    const names = namesIn(folder);
    if (folder === place || names.some((name) => ROOT_MARK.test(name))) marked.push(folder);
    if (names.includes(".git")) break;
  }
  const isAside = (folder: string) =>
    marked.some((outer) => isInside(outer, folder) && isOutsideLibrary(outer, folder));
  return [...marked.filter((folder) => !isAside(folder)), ...marked.filter(isAside)];
}

/** The `include` folder of each project that holds the document, and the root of the Boost tree around it. */
function includeFoldersAbove(place: string): string[] {
  return [...foldersUpFrom(place)].flatMap((folder) => {
    if (hasBoostHeaders(folder)) return [folder];
    const include = path.join(folder, "include");
    const isRoot = () => folder === place || namesIn(folder).some((name) => ROOT_MARK.test(name));
    return existsSync(include) && isRoot() ? [include] : [];
  });
}
