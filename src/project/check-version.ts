/** A project as `bdoc check` reads it: from the work tree, the index or a commit, or with repairs applied. */
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Root } from "../ast/nodes.js";
import type { CheckTools } from "../plugin/runner.js";
import { Mirror } from "../samples/git/mirror.js";
import { type Commit, Overlay } from "../samples/git/staged.js";
import { isHeader, isReadByCompiler } from "../samples/history/change.js";
import { type PlannedCheck, planChecks } from "../samples/planning.js";
import { type Result, runCheck } from "../samples/results.js";
import type { CheckSettings } from "../samples/settings.js";
import { Workshop } from "../samples/workshop.js";
import { DiagnosticLog } from "../source/diagnostics.js";
import { filesLeadingTo } from "../source/origin.js";
import { once } from "../util/once.js";
import { loadProject, type Project } from "./load.js";
import { readForChecking } from "./pipeline.js";
import { CONFIG_NAME } from "./plan.js";
import type { ProjectRequest } from "./request.js";

export interface VersionRequest extends ProjectRequest {
  overlay?: Overlay;
  run: boolean;
  /** The `[check]` table of the site that contains the project. */
  siteSettings?: CheckSettings;
}

export class ProjectVersion {
  #workshop: Workshop | undefined;
  #temporary: string | undefined;

  private constructor(
    readonly project: Project,
    /** Absent if the project cannot be read, or is a site of several projects. */
    readonly tree: Root | undefined,
    private readonly request: VersionRequest,
    private readonly commit: Commit | undefined,
    private readonly part?: string,
  ) {}

  /**
   * If the input is a file that one of the project's documents includes, it is read as a part of that document.
   * With a `commit`, the compiler also reads the headers from the overlay.
   */
  static async open(request: VersionRequest, commit?: Commit): Promise<ProjectVersion> {
    const project = await loadProject(request);
    if (project.portal) return new ProjectVersion(project, undefined, request, commit);
    if (request.siteSettings) project.check = { ...request.siteSettings, ...project.check };
    const { root, documents } = project.settings;
    const part = path.resolve(request.input ?? "");
    const config = request.config ?? path.join(root, CONFIG_NAME);
    if (documents[0]?.source === part && existsSync(config)) {
      const whole = await loadProject({ ...request, input: undefined, config }).catch(() => undefined);
      const tree =
        whole && !whole.settings.documents.some(({ source }) => source === part) && (await readForChecking(whole));
      if (tree && whole.files.opened.has(part)) return new ProjectVersion(whole, tree, request, commit, part);
    }
    return new ProjectVersion(project, await readForChecking(project), request, commit);
  }

  /** All the project's checks. */
  readonly plan = once(async (): Promise<PlannedCheck[]> => {
    const { files, report, settings, registry, check = {} } = this.project;
    if (!this.tree) return [];
    const workshop = new Workshop(check, settings.cache);
    this.#workshop = workshop;
    const mirror = this.#mirror();
    if (!mirror) return planChecks(this.tree, registry.sampleRunners, { files, report, settings, workshop });

    // Runners locate the library from the documents' paths, so those paths are mapped into the mirror.
    const log = new DiagnosticLog();
    const context = { files, report: log, settings: mirror.into(settings), workshop, locate: mirror.pathOf };
    const checks = await planChecks(mirror.into(this.tree), registry.sampleRunners, context);
    for (const diagnostic of mirror.outOf(log.diagnostics)) report.add(diagnostic);
    return mirror.outOf(checks).map((each, index) => ({
      ...each,
      run: async (tools) => mirror.outOf(await (checks[index] as PlannedCheck).run(tools)),
    }));
  });

  /** The checks of the file or project that was named. */
  async checks(): Promise<PlannedCheck[]> {
    const { part } = this;
    return (await this.plan()).filter(({ origin }) => part === undefined || filesLeadingTo(origin).includes(part));
  }

  run(check: PlannedCheck): Promise<Result> {
    const workshop = this.#workshop as Workshop;
    const tools: CheckTools = { mayRun: this.request.run, execute: (...args) => workshop.execute(...args) };
    return runCheck(check, tools, this.project.files);
  }

  /** Returns and clears the notes about automatic choices, such as the headers and the C++ standard. */
  takeNotes(): string[] {
    return this.#workshop?.notes.splice(0) ?? [];
  }

  /** Stops every running sample, including those of other versions. */
  close(): void {
    this.#workshop?.close();
    if (this.#temporary) rmSync(this.#temporary, { recursive: true, force: true });
  }

  /** Copies this version's headers for the compiler. Returns `undefined` if the headers on disk are the same. */
  #mirror(): Mirror | undefined {
    const { commit, project } = this;
    const { overlay } = this.request;
    if (!commit || !overlay) return undefined;
    const textOf = (version: Overlay, file: string) => version.read(file)?.toString("latin1").replaceAll("\r", "");
    const differing = [...overlay.keys()]
      .filter((file) => isHeader(file) || (isReadByCompiler(file) && project.files.opened.has(file)))
      .filter((file) => textOf(overlay, file) !== textOf(new Overlay(), file));
    if (!differing.some(isHeader)) return undefined;
    const differences = new Map(differing.map((file) => [file, overlay.read(file)]));
    const sources = commit.tracked().filter(isReadByCompiler);
    try {
      const { cache } = project.settings;
      if (cache) return new Mirror(path.join(cache, "mirrors"), commit.top, differences, sources);
    } catch {
      // The cache is not writable, so use a temporary folder.
    }
    this.#temporary = mkdtempSync(path.join(tmpdir(), "bdoc-"));
    return new Mirror(this.#temporary, commit.top, differences, sources);
  }
}
