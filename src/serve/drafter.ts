/** Renders the pages of one saved file without reading the rest of a large document. A full build follows later. */
import type { Root, Section } from "../ast/nodes.js";
import { pagesOf, subsectionsOf } from "../ast/outline.js";
import type { OutputFile } from "../plugin/types.js";
import { loadProject, type Project } from "../project/load.js";
import { readProject, renderParsed } from "../project/pipeline.js";
import type { ProjectRequest } from "../project/request.js";
import { DiagnosticLog } from "../source/diagnostics.js";
import { filesLeadingTo } from "../source/origin.js";
import { skeletonOf } from "./skeleton.js";

/** A build that is faster than this needs no draft. */
export const QUICK_BUILD_MS = 150;
const EMPTY = Buffer.alloc(0);

interface Draft {
  project: Project;
  /** The skeleton with the file's new sections in it, before any pass. Absent if a full build is needed. */
  tree?: Root;
  sections: Section[];
}

/** A section, and those around it. */
interface Placed {
  section: Section;
  ancestors: Section[];
}

export class Drafter {
  readonly #skeleton: Root;
  /** The included files that contribute whole sections, and so can be drafted alone. */
  readonly parts: ReadonlySet<string>;

  /** `parsed` is the whole project, before any pass. */
  constructor(
    parsed: Root,
    private readonly request: ProjectRequest,
  ) {
    this.#skeleton = skeletonOf(parsed);
    const sections = parsed.children.flatMap((document) => allUnder(document));
    const written = sections.filter(({ origin: { via } }) => via === undefined || via.how === "included");
    const documents = new Set(parsed.children.map(({ origin }) => origin.file));
    this.parts = new Set(written.map(({ origin }) => origin.file).filter((file) => !documents.has(file)));
  }

  /** Reads `file` anew, with `unsaved` in place of what's on disk. `prepare` gets the project before anything is parsed. */
  async read(
    file: string,
    unsaved: Iterable<[string, Buffer]> = [],
    prepare?: (project: Project) => void,
  ): Promise<Draft> {
    const tree = skeletonOf(this.#skeleton);
    const old = outermostIn(tree, file);
    const project = await loadProject({
      ...this.request,
      overlay: new Map([...unsaved, ...this.#emptyPartsExcept(old)]),
    });
    prepare?.(project);
    // The skeleton already has the API references.
    for (const document of project.settings.documents) document.api = [];
    project.settings.focus = file;
    const parsed = await readProject(project);
    const fresh = parsed ? outermostIn(parsed, file) : [];
    const isFaulty = project.report.diagnostics.some(
      ({ severity, origin }) => severity === "error" && filesLeadingTo(origin).includes(file),
    );
    if (isFaulty || fresh.length !== old.length) return { project, sections: [] };

    old.forEach(({ section, ancestors }, index) => {
      const siblings = ancestors.at(-1)?.children ?? [];
      siblings[siblings.indexOf(section)] = fresh[index]?.section ?? section;
    });
    return { project, tree, sections: fresh.map(({ section }) => section) };
  }

  /** Returns the pages that start in `file`, from its current text. Returns none if a full build is needed. */
  async draft(file: string): Promise<OutputFile[]> {
    const { project, tree, sections } = await this.read(file);
    if (!tree) return [];
    const files = await renderParsed(tree, { ...project, report: new DiagnosticLog() });
    const drafted = new Set(sections.flatMap((section) => [section, ...allUnder(section)]));
    const addresses = new Set(pagesOf(tree).flatMap(({ section, address }) => (drafted.has(section) ? address : [])));
    return files?.filter(({ path }) => addresses.has(path)) ?? [];
  }

  #emptyPartsExcept(wanted: Placed[]): Map<string, Buffer> {
    const related = wanted.flatMap(({ section, ancestors }) => [...ancestors, section, ...allUnder(section)]);
    const needed = new Set(related.flatMap(({ origin }) => filesLeadingTo(origin)));
    return new Map([...this.parts].filter((part) => !needed.has(part)).map((part) => [part, EMPTY]));
  }
}

function allUnder(section: Section): Section[] {
  return subsectionsOf(section).flatMap((child) => [child, ...allUnder(child)]);
}

function outermostIn(tree: Root, file: string): Placed[] {
  const search = (section: Section, ancestors: Section[]): Placed[] =>
    section.origin.file === file
      ? [{ section, ancestors }]
      : subsectionsOf(section).flatMap((child) => search(child, [...ancestors, section]));
  return tree.children.flatMap((document) => search(document, []));
}
