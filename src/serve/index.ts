/** `bdoc serve`: builds, waits for a change, and builds again. */
import { once } from "node:events";
import path from "node:path";
import { loadProject, type Project } from "../project/load.js";
import { readProject, renderParsed } from "../project/pipeline.js";
import { CONFIG_NAME } from "../project/plan.js";
import type { ProjectRequest } from "../project/request.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { stamp } from "../source/reader.js";
import { Drafter, QUICK_BUILD_MS } from "./drafter.js";
import { sourcesOfPages, warningsByPage } from "./page-sources.js";
import { Preview } from "./preview.js";
import { startServer } from "./server.js";
import { nextChange, restamped, type Stamps } from "./watch.js";

/** A full build would hold up the next draft, so it waits until the author has stopped saving for this long. */
const PAUSE_MS = 1500;

/** Receives the preview's events. `built` and `refused` return the errors to show in the browser. */
export interface Observer {
  listening(url: string): void;
  built(project: Project, milliseconds: number): string;
  refused(error: Error): string;
  /** Formats a warning for the browser. */
  worded(warning: Diagnostic, project: Project): string;
}

/** Runs until the process is stopped. A usage error is thrown at the start; a later one is shown until it is fixed. */
export async function serve(request: ProjectRequest, port: number | undefined, observer: Observer): Promise<never> {
  const preview = new Preview();
  let drafter: Drafter | undefined;
  const build = async (): Promise<Stamps> => {
    const start = performance.now();
    const project = await loadProject(request);
    // Register the settings file as a dependency, so that creating it triggers a build.
    project.files.isFile(path.join(project.settings.root, CONFIG_NAME));
    const { portal } = project;
    const parsed = portal ? undefined : await readProject(project);
    const isSlow = performance.now() - start > QUICK_BUILD_MS;
    drafter = parsed && isSlow && !project.report.failed ? new Drafter(parsed, request) : undefined;
    const files =
      portal && !project.report.failed
        ? await (await import("./portal.js")).portalFiles(project, portal, request)
        : parsed && (await renderParsed(parsed, project));
    if (files && parsed) {
      const warnings = [...warningsByPage(parsed, project.report.diagnostics)].map(
        ([address, own]) => [address, own.map((warning) => observer.worded(warning, project))] as const,
      );
      preview.show(files, sourcesOfPages(parsed), new Map(warnings));
    } else if (files) preview.show(files);
    const errors = observer.built(project, performance.now() - start);
    if (!files || project.report.failed) preview.showErrors(errors);
    return project.files.dependencies;
  };

  let stamps = await build();
  observer.listening(await startServer(preview, port));
  for (;;) {
    await nextChange(stamps);
    // Errors in a draft are ignored, because the full build reports them.
    if (drafter) await showDrafts(drafter, stamps, preview).catch(() => undefined);
    stamps = await build().catch((error: Error) => {
      preview.showErrors(observer.refused(error));
      return restamped(stamps);
    });
  }
}

/** Shows each save of one file at once, and returns when a full build is due. */
async function showDrafts(drafter: Drafter, built: Stamps, preview: Preview): Promise<void> {
  for (;;) {
    const seen = restamped(built);
    const [saved, another] = [...drafter.parts].filter((file) => stamp(file) !== built.get(file));
    if (saved === undefined || another !== undefined) return;
    if (!(await preview.showDraft(await drafter.draft(saved)))) return;

    const waiting = new AbortController();
    const stop = (): void => waiting.abort();
    const pause = setTimeout(stop, PAUSE_MS);
    once(preview, "wanted", waiting).then(stop, stop);
    const savedAgain = await nextChange(seen, waiting.signal);
    clearTimeout(pause);
    stop();
    if (!savedAgain) return;
  }
}
