/** A Sphinx project as one document, in which each file is a section with a page of its own. */
import path from "node:path";
import type { DocumentInfo, Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { collect } from "../../../ast/walk.js";
import type { ParseContext } from "../../../plugin/types.js";
import { Refusal } from "../../../source/diagnostics.js";
import type { SourceFile } from "../../../source/file.js";
import { enforceLimit } from "../../../source/limits.js";
import { type Origin, startOf } from "../../../source/origin.js";
import { foldersUpFrom, isInside } from "../../../util/paths.js";
import { didYouMean } from "../../../util/suggest.js";
import type { Directives } from "../directives/call.js";
import { breatheDirectives } from "./breathe/index.js";
import { Conf } from "./conf.js";
import { exhalePage } from "./exhale.js";
import { mathMacrosOf } from "./math-macros.js";
import { menuOf } from "./menu.js";
import { numberFigures } from "./numbering.js";
import { Inventory } from "./page.js";
import { ProjectFile } from "./project-file.js";
import { reportSettings } from "./settings.js";
import { extraFiles, forwardsOf } from "./site-files.js";
import { Sources } from "./sources.js";
import { BREATHE_REFERENCE, surveyProject } from "./survey.js";
import { fillToctrees, isGenerated } from "./toctree.js";

const TOCTREE = /^\.\. +toctree ?::/m;

/** The project that a file belongs to, detected by a `conf.py` in or above its folder, or by a `toctree` in it. */
export function findSphinxProject(file: SourceFile, context: ParseContext): SphinxProject | undefined {
  const { files, settings } = context;
  const home = path.dirname(file.path);
  const folders = [...foldersUpFrom(home)].filter((folder) => folder === home || isInside(settings.root, folder));
  const confFile = files.find("conf.py", folders);
  if (!confFile && !TOCTREE.test(file.text)) return undefined;
  const conf = new Conf(confFile && files.read(confFile, startOf(file.path))?.text, context.document.defines);
  const folder = path.dirname(confFile ?? file.path);
  return new SphinxProject(file, { folder, conf, confFile: confFile ?? file.path }, context);
}

/** The front end for a whole project, which starts from its `conf.py`. */
export function parse({ path: confFile }: SourceFile, context: ParseContext): Promise<Section> {
  const { files, document } = context;
  const survey = surveyProject(confFile, files, document.defines);
  const start = survey && files.read(survey.start, startOf(confFile), survey.conf.string("source_encoding"));
  if (!start) throw new Refusal(startOf(confFile), "missing-page", "can't find the project's root document");
  return new SphinxProject(start, { ...survey, confFile, isWhole: true }, context).read();
}

interface ProjectSetup {
  folder: string;
  conf: Conf;
  confFile: string;
  /** The first file is the root document, whatever its name. */
  isWhole?: boolean;
}

export class SphinxProject {
  readonly inventory = new Inventory();
  readonly sources: Sources;
  readonly #read = new Map<string, ProjectFile | undefined>();
  /** The files that have a place in the document, in reading order. */
  readonly #placed = new Set<ProjectFile>();

  readonly folder: string;
  readonly conf: Conf;
  readonly confFile: string;
  /** The directives that the project's extensions add. */
  readonly directives: Directives;
  /** The file extension of the output pages. */
  readonly ending: string;
  readonly #isWhole: boolean;

  constructor(
    private readonly start: SourceFile,
    { folder, conf, confFile, isWhole = false }: ProjectSetup,
    readonly context: ParseContext,
  ) {
    this.folder = folder;
    this.conf = conf;
    this.confFile = confFile;
    this.#isWhole = isWhole;
    this.ending = conf.string("html_file_suffix") || ".html";
    const reference = context.generated(BREATHE_REFERENCE);
    this.directives = reference ? breatheDirectives(reference, conf) : {};
    this.sources = new Sources(folder, path.extname(start.path), conf, context);
  }

  /** Reads the first file and what its toctrees list; if it's the project's root, all the other files too. */
  async read(): Promise<Section> {
    const top = await new ProjectFile(this.sources.nameOf(this.start.path), this.start, this).read();
    const isRoot =
      this.#isWhole || top.name === (this.conf.string("root_doc") ?? this.conf.string("master_doc") ?? "index");
    if (isRoot) reportSettings(this.conf, this.confFile, this.context.report);
    this.#read.set(top.name, top);
    await this.#place(top, 0);
    const orphans = isRoot ? await this.#placeOrphans() : [];
    const files = [...this.#placed];
    for (const file of files) file.registerLabels();
    for (const file of files) file.finish();
    for (const file of files) file.nestListedFiles();
    fillToctrees(files.flatMap(({ page }) => page.toctrees));

    const { conf, ending } = this;
    const { section } = top;
    const hasTerms = conf.flag("html_use_index") !== false && collect(section, "indexTerm").length > 0;
    const hasIndex = hasTerms || files.some(({ page }) => page.wantsIndex);
    const unlisted = [...orphans, ...(hasIndex ? [indexAt(section.origin, ending)] : [])];
    const whole: Section = {
      ...section,
      kind: "article",
      language: conf.string("language")?.replace("_", "-") || undefined,
      mathMacros: mathMacrosOf(conf),
      paging: { keepWhole: true },
      children: [...this.#info(section), ...section.children, ...unlisted],
    };
    if (conf.flag("numfig")) numberFigures(whole, conf);
    if (!isRoot) return whole;
    const redirects = top.name === "index" ? undefined : ["index.html"];
    const addresses = new Set([...files.map(({ name }) => name + ending), ...(redirects ?? [])]);
    return {
      ...whole,
      paging: { keepWhole: true, file: section.paging?.file, redirects, forwards: forwardsOf(conf, ending) },
      menu: menuOf(section, unlisted, new Map(files.map((file) => [file.section, file.page.toctrees]))),
      attachments: extraFiles(conf, this.confFile, addresses, this.context.files),
      objects: [...(section.objects ?? []), { role: "std:doc", name: top.name, title: plainText(section.title) }],
    };
  }

  async #fileNamed(name: string, from: Origin): Promise<ProjectFile | undefined> {
    const { files, report } = this.context;
    const { paths } = this.sources;
    const found = paths.get(name);
    const made = found ? undefined : exhalePage(name, this.conf, this.folder);
    if (made && !this.#read.has(name)) this.#read.set(name, await new ProjectFile(name, made, this).read());
    if (made) return this.#read.get(name);
    if (!found) report.warning(from, "missing-page", `there is no file "${name}"${didYouMean(name, paths.keys())}`);
    else if (!this.#read.has(name)) {
      const source = files.read(found, from, this.conf.string("source_encoding"));
      this.#read.set(name, source && (await new ProjectFile(name, source, this).read()));
    }
    return this.#read.get(name);
  }

  /** A file belongs to the first toctree that lists it. */
  async #place(file: ProjectFile, depth: number): Promise<void> {
    enforceLimit("includeDepth", depth, file.section.origin);
    this.#placed.add(file);
    for (const { entries, owned } of file.page.toctrees) {
      for (const entry of entries) {
        if (entry.name === "genindex") file.page.wantsIndex = true;
        const listed = entry.url || isGenerated(entry) ? undefined : await this.#fileNamed(entry.name, entry.origin);
        entry.section = listed?.section;
        if (!listed || this.#placed.has(listed)) continue;
        owned.push(listed.section);
        await this.#place(listed, depth + 1);
      }
    }
  }

  /** Adds the files that no toctree reaches, as Sphinx does. Untitled files that are included elsewhere are skipped. */
  async #placeOrphans(): Promise<Section[]> {
    const all: ProjectFile[] = [];
    for (const [name, source] of this.sources.paths) {
      const isPage = this.#read.has(name) || this.sources.isAlwaysPage(source);
      const file = isPage && (await this.#fileNamed(name, startOf(source)));
      if (file) all.push(file);
    }
    const included = new Set(all.flatMap(({ document }) => [...document.included]));
    const listed = new Set(
      all.flatMap(({ page }) => page.toctrees).flatMap(({ entries }) => entries.map(({ name }) => name)),
    );
    const orphans: Section[] = [];
    // Files that no toctree lists come first, so that they own the files that they list.
    for (const file of all.sort((a, b) => Number(listed.has(a.name)) - Number(listed.has(b.name)))) {
      const { path: source } = file.document.file;
      if (this.#placed.has(file) || (included.has(source) && file.section.title.length === 0)) continue;
      if (!file.isOrphan && !included.has(source)) {
        this.context.report.warning(startOf(source), "orphan-page", "no toctree leads to this file");
      }
      orphans.push(file.section);
      await this.#place(file, 1);
    }
    return orphans;
  }

  #info({ title, origin }: Section): DocumentInfo[] {
    const [project, author] = ["project", "author"].map((name) => this.conf.string(name));
    const notices = this.conf.flag("html_show_copyright") === false ? [] : ["copyright", "project_copyright"];
    const year = String(this.context.settings.now.getUTCFullYear());
    const copyrights = notices
      .flatMap((name) => this.conf.strings(name))
      .flatMap((each) => each.replaceAll("%Y", year) || []);
    const subtitle = project && !plainText(title).includes(project) ? project : undefined;
    const version = this.conf.string("release") || this.conf.string("version") || undefined;
    if (!subtitle && !author && copyrights.length === 0 && !version) return [];
    const authors = author ? [{ name: author }] : [];
    return [{ type: "documentInfo", subtitle, authors, copyrights, version, children: [], origin }];
  }
}

function indexAt(origin: Origin, ending: string): Section {
  return {
    type: "section",
    kind: "index",
    scope: "genindex",
    paging: { ownPage: true, file: `genindex${ending}` },
    title: [text("Index", origin)],
    children: [{ type: "index", children: [], origin }],
    origin,
  };
}
