/** A Sphinx project as one document, in which each file is a section with a page of its own. */
import path from "node:path";
import picomatch from "picomatch";
import type { DocumentInfo, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { isRelativeUrl } from "../../../ast/urls.js";
import { collect } from "../../../ast/walk.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { SourceFile } from "../../../source/file.js";
import { enforceLimit } from "../../../source/limits.js";
import { type Origin, startOf } from "../../../source/origin.js";
import { foldersUpFrom, isInside, portableRelative } from "../../../source/paths.js";
import { didYouMean } from "../../../source/suggest.js";
import { Conf } from "./conf.js";
import { Inventory } from "./page.js";
import { ProjectFile } from "./project-file.js";
import { fillToctrees, type Toctree, type ToctreeEntry } from "./toctree.js";

/** How many levels of folders are searched for a project's files. */
const DEEPEST_FOLDER = 12;

/** The project that a file belongs to, known by a `conf.py` at or above it, or by a `toctree` in it. */
export function findSphinxProject(file: SourceFile, context: ParseContext): SphinxProject | undefined {
  const home = path.dirname(file.path);
  const folders = [...foldersUpFrom(home)].filter(
    (folder) => folder === home || isInside(context.settings.root, folder),
  );
  const confFile = context.files.find("conf.py", folders);
  if (!confFile)
    return /^\.\. +toctree ?::/m.test(file.text) ? new SphinxProject(home, new Conf(), context) : undefined;
  const conf = new Conf(context.files.read(confFile, startOf(file.path))?.text);
  return new SphinxProject(path.dirname(confFile), conf, context);
}

export class SphinxProject {
  readonly inventory = new Inventory();
  readonly #files = new Map<string, ProjectFile>();
  readonly #suffixes: string[];
  #sources: Map<string, string> | undefined;

  constructor(
    readonly folder: string,
    readonly conf: Conf,
    readonly context: ParseContext,
  ) {
    const suffixes = conf.strings("source_suffix").filter((suffix) => suffix !== ".md");
    this.#suffixes = suffixes.length > 0 ? suffixes : [".rst"];
  }

  /** Reads `source` and what its toctrees list; if it's the project's root, all the other files too. */
  read(source: SourceFile): Section {
    const top = this.#load(this.#nameOf(source.path), source, 0);
    const isRoot = top.name === (this.conf.string("root_doc") ?? this.conf.string("master_doc") ?? "index");
    const orphans = isRoot ? this.#loadOrphans() : [];
    const files = [...this.#files.values()];
    for (const file of files) file.finish();
    for (const file of files) this.#rebaseLinks(file);
    for (const file of files) file.adoptListed();
    fillToctrees(files.flatMap(({ page }) => page.toctrees));

    const { section } = top;
    section.kind = "article";
    section.paging = { keepWhole: true, file: isRoot ? section.paging?.file : undefined };
    section.children = [...this.#info(section.origin), ...section.children, ...orphans.map((file) => file.section)];
    if (files.some(({ page }) => page.wantsIndex) || collect(section, "indexTerm").length > 0) {
      section.children.push(indexSection(section.origin));
    }
    return section;
  }

  #nameOf(file: string): string {
    return portableRelative(this.folder, file).replace(/\.[^./]*$/, "");
  }

  /** The paths of the project's files, by name. */
  #allSources(): Map<string, string> {
    if (this.#sources) return this.#sources;
    const patterns = this.conf.strings("exclude_patterns").filter(Boolean);
    const isExcluded = picomatch(patterns.flatMap((pattern) => [pattern, `${pattern}/**`]));
    const { files } = this.context;
    const sources = files
      .under(this.folder, DEEPEST_FOLDER)
      .filter((file) => this.#suffixes.includes(path.extname(file).toLowerCase()))
      .filter((file) => !isExcluded(portableRelative(this.folder, file)));
    this.#sources = new Map(sources.map((file) => [this.#nameOf(file), file]));
    return this.#sources;
  }

  #load(name: string, source: SourceFile, depth: number): ProjectFile {
    enforceLimit("includeDepth", depth, startOf(source.path));
    const file = new ProjectFile(name, source, this);
    this.#files.set(name, file);
    for (const toctree of file.page.toctrees) {
      toctree.entries = toctree.entries.flatMap((entry) => this.#expanded(entry, toctree, file));
      for (const entry of toctree.entries) {
        if (entry.url !== undefined) continue;
        const isFirstMention = !this.#files.has(entry.name);
        const listed = this.#files.get(entry.name) ?? this.#loadNamed(entry.name, entry.origin, depth + 1);
        entry.section = listed?.section;
        if (listed && isFirstMention) toctree.owned.push(listed.section);
      }
    }
    return file;
  }

  #loadNamed(name: string, from: Origin, depth: number): ProjectFile | undefined {
    const { files, report } = this.context;
    const sources = this.#allSources();
    const found = sources.get(name);
    if (!found) report.warning(from, "missing-page", `there is no file "${name}"${didYouMean(name, sources.keys())}`);
    const source = found && files.read(found, from, this.conf.string("source_encoding"));
    return source ? this.#load(name, source, depth) : undefined;
  }

  /** The entry with its name made whole or, for a pattern, an entry for each file that it matches. */
  #expanded(entry: ToctreeEntry, toctree: Toctree, { page }: ProjectFile): ToctreeEntry[] {
    if (entry.url !== undefined) return [entry];
    const suffix = this.#suffixes.find((ending) => entry.name.endsWith(ending));
    const name =
      entry.name === "self"
        ? (page.name ?? "")
        : page.resolve(entry.name.slice(0, (suffix && -suffix.length) || undefined));
    if (!toctree.options.has("glob") || !/[*?[]/.test(name)) return [{ ...entry, name }];
    const listed = new Set([page.name, ...toctree.entries.map((other) => page.resolve(other.name))]);
    const matches = [...this.#allSources().keys()].filter(
      (other) => !listed.has(other) && picomatch.isMatch(other, name),
    );
    return matches.sort().map((match) => ({ ...entry, name: match }));
  }

  /** The files that no toctree reaches and none includes, which Sphinx builds all the same. */
  #loadOrphans(): ProjectFile[] {
    const orphans: ProjectFile[] = [];
    const isIncluded = (source: string) =>
      [...this.#files.values()].some(({ document }) => document.included.has(source));
    for (const [name, source] of this.#allSources()) {
      const file = this.#files.has(name) || isIncluded(source) ? undefined : this.#loadNamed(name, startOf(source), 1);
      if (file) orphans.push(file);
      if (file && !file.isOrphan)
        this.context.report.warning(startOf(source), "orphan-page", "no toctree lists this file");
    }
    return orphans;
  }

  /** Authors write a relative address from their file's page, and the AST has it from the project's folder. */
  #rebaseLinks({ name, section }: ProjectFile): void {
    const folder = path.posix.dirname(name);
    for (const link of folder === "." ? [] : collect(section, "link")) {
      if (isRelativeUrl(link.url)) link.url = path.posix.join(folder, link.url);
    }
  }

  #info(origin: Origin): DocumentInfo[] {
    const [author, copyright] = [this.conf.string("author"), this.conf.string("copyright")];
    const version = this.conf.string("release") || this.conf.string("version") || undefined;
    if (!author && !copyright && !version) return [];
    const [authors, copyrights] = [author ? [{ name: author }] : [], copyright ? [copyright] : []];
    return [{ type: "documentInfo", authors, copyrights, version, children: [], origin }];
  }
}

function indexSection(origin: Origin): Section {
  return {
    type: "section",
    kind: "index",
    scope: "genindex",
    paging: { ownPage: true, file: "genindex.html" },
    title: [text("Index", origin)],
    children: [{ type: "index", children: [], origin }],
    origin,
  };
}
