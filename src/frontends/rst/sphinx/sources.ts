import path from "node:path";
import type { Context } from "../../../plugin/types.js";
import { globMatcher } from "../../../util/globs.js";
import { portableRelative } from "../../../util/paths.js";
import type { Conf } from "./conf.js";
import { HEADER } from "./myst.js";
import type { Page } from "./page.js";
import { isGenerated, type Toctree, type ToctreeEntry } from "./toctree.js";

/** How many levels of folders are searched. */
const DEEPEST = 12;
const MARKDOWN_PARSER = /^(?:myst_|recommonmark|m2r|sphinx_mdinclude)/;

/** The files of a Sphinx project. A file's name is its path in the project, without its extension. */
export class Sources {
  /** The path of each file, by name. */
  readonly paths: ReadonlyMap<string, string>;
  readonly #suffixes: string[];
  readonly #markdownSuffixes: string[];

  /** `suffix` is the extension of the first file. */
  constructor(
    private readonly folder: string,
    suffix: string,
    conf: Conf,
    { files, settings }: Context,
  ) {
    const stated = conf.strings("source_suffix");
    const hasMarkdown = conf.strings("extensions").some((name) => MARKDOWN_PARSER.test(name));
    this.#suffixes = [
      ...new Set([...(stated.length > 0 ? stated : [".rst"]), suffix.toLowerCase(), ...(hasMarkdown ? [".md"] : [])]),
    ];
    const parsedAsMarkdown = Object.entries(conf.table("source_suffix")).filter(([, parser]) =>
      /^(?:markdown|myst)/.test(parser),
    );
    this.#markdownSuffixes = [
      ".md",
      ".markdown",
      ...conf.strings("source_parsers"),
      ...parsedAsMarkdown.map(([named]) => named),
    ];
    const isExcluded = globMatcher(["**/node_modules", ...conf.strings("exclude_patterns").filter(Boolean)]);
    const search = (parent: string, depth: number): string[] =>
      files.list(parent).flatMap((name) => {
        const entry = path.join(parent, name);
        // A build that depended on its own output would never be up to date.
        if (name.startsWith(".") || entry === settings.output || isExcluded(portableRelative(folder, entry))) return [];
        if (this.#isSource(entry) || /\.md$/i.test(name)) return files.isFile(entry) ? [entry] : [];
        return depth > 1 ? search(entry, depth - 1) : [];
      });
    const found = search(folder, DEEPEST).sort((a, b) => Number(this.#isSource(a)) - Number(this.#isSource(b)));
    const patterns = conf.strings("include_patterns").filter(Boolean);
    const isIncluded = globMatcher(patterns.length > 0 ? patterns : "**");
    this.paths = new Map(
      found.filter((file) => isIncluded(portableRelative(folder, file))).map((file) => [this.nameOf(file), file]),
    );
  }

  isMarkdown(file: string): boolean {
    return this.#markdownSuffixes.includes(path.extname(file).toLowerCase());
  }

  /**
   * Whether a file is a page even if no toctree lists it. Headers and other tools' files may have a page's extension.
   */
  isAlwaysPage(file: string): boolean {
    return (
      this.#isSource(file) && !HEADER.test(file) && !/^(?:CMakeLists|requirements)\.txt$/.test(path.basename(file))
    );
  }

  nameOf(file: string): string {
    return withoutExtension(portableRelative(this.folder, file));
  }

  /** A toctree's entries, with names resolved and glob patterns expanded. */
  entriesOf({ entries, options }: Toctree, page: Page): ToctreeEntry[] {
    const whole = entries.map((entry) =>
      entry.url || isGenerated(entry) ? entry : { ...entry, name: this.#resolveName(entry.name, page) },
    );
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

  #resolveName(written: string, page: Page): string {
    if (written === "self") return page.name ?? "";
    return page.resolve(this.#isSource(written) || this.isMarkdown(written) ? withoutExtension(written) : written);
  }

  #isSource(file: string): boolean {
    return this.#suffixes.includes(path.extname(file).toLowerCase());
  }
}

function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.extname(file).length);
}
