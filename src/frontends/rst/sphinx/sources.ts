import path from "node:path";
import type { Context } from "../../../plugin/types.js";
import { globMatcher } from "../../../source/globs.js";
import { portableRelative } from "../../../source/paths.js";
import type { Conf } from "./conf.js";
import type { Page } from "./page.js";
import type { Toctree, ToctreeEntry } from "./toctree.js";

/** How many levels of folders are searched. */
const DEEPEST = 12;

/** The files of a Sphinx project. Each goes by its path in the project, without its extension. */
export class Sources {
  /** By name. */
  readonly paths: ReadonlyMap<string, string>;
  readonly #suffixes: string[];

  /** `suffix` serves when `conf.py` names none. */
  constructor(
    private readonly folder: string,
    suffix: string,
    conf: Conf,
    { files, settings }: Context,
  ) {
    const suffixes = conf.strings("source_suffix").filter((named) => named !== ".md");
    this.#suffixes = suffixes.length > 0 ? suffixes : [suffix.toLowerCase()];
    const isExcluded = globMatcher(["**/node_modules", ...conf.strings("exclude_patterns").filter(Boolean)]);
    const search = (parent: string, depth: number): string[] =>
      files.list(parent).flatMap((name) => {
        const entry = path.join(parent, name);
        // A build that depended on its own output would never be up to date.
        if (name.startsWith(".") || entry === settings.output || isExcluded(portableRelative(folder, entry))) return [];
        if (this.#isSource(entry)) return files.isFile(entry) ? [entry] : [];
        return depth > 1 ? search(entry, depth - 1) : [];
      });
    this.paths = new Map(search(folder, DEEPEST).map((file) => [this.nameOf(file), file]));
  }

  nameOf(file: string): string {
    return withoutExtension(portableRelative(this.folder, file));
  }

  /** A toctree's entries with their names made whole, and an entry for each other file that a pattern matches. */
  entriesOf({ entries, options }: Toctree, page: Page): ToctreeEntry[] {
    const whole = entries.map((entry) => (entry.url ? entry : { ...entry, name: this.#wholeName(entry.name, page) }));
    if (!options.has("glob")) return whole;
    const listed = new Set([page.name, ...whole.map(({ name }) => name)]);
    return whole.flatMap((entry) => {
      if (entry.url || !/[*?[]/.test(entry.name)) return [entry];
      const isMatch = globMatcher(entry.name);
      const matches = [...this.paths.keys()].filter((name) => !listed.has(name) && isMatch(name));
      for (const name of matches) listed.add(name);
      return matches.sort().map((name) => ({ ...entry, name }));
    });
  }

  #wholeName(written: string, page: Page): string {
    if (written === "self") return page.name ?? "";
    return page.resolve(this.#isSource(written) ? withoutExtension(written) : written);
  }

  #isSource(file: string): boolean {
    return this.#suffixes.includes(path.extname(file).toLowerCase());
  }
}

function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.extname(file).length);
}
