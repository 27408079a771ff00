/** `bdoc serve`: builds, waits for a change, and builds again. */
import path from "node:path";
import { loadProject, type Project } from "../project/load.js";
import { render } from "../project/pipeline.js";
import { CONFIG_NAME } from "../project/plan.js";
import type { ProjectRequest } from "../project/request.js";
import { stamp } from "../source/reader.js";
import { Preview } from "./preview.js";
import { startServer } from "./server.js";
import { nextChange } from "./watch.js";

/** Hears how the preview goes. `built` and `refused` return the errors to show in the browser. */
export interface Observer {
  listening(url: string): void;
  built(project: Project, milliseconds: number): string;
  refused(error: Error): string;
}

/** Runs until the process is stopped. A wrong call is thrown at the start; later, it only waits to be put right. */
export async function serve(request: ProjectRequest, port: number | undefined, observer: Observer): Promise<never> {
  const preview = new Preview();
  const build = async (): Promise<ReadonlyMap<string, string>> => {
    const start = performance.now();
    const project = await loadProject(request);
    // Looking for it makes it a dependency, so settings that appear later are noticed.
    project.files.isFile(path.join(project.settings.root, CONFIG_NAME));
    const files = await render(project);
    if (files) preview.show(files);
    const errors = observer.built(project, performance.now() - start);
    if (!files) preview.showErrors(errors);
    return project.files.dependencies;
  };

  let stamps = await build();
  observer.listening(await startServer(preview, port));
  for (;;) {
    await nextChange(stamps);
    stamps = await build().catch((error: Error) => {
      preview.showErrors(observer.refused(error));
      return new Map([...stamps.keys()].map((file) => [file, stamp(file)]));
    });
  }
}
