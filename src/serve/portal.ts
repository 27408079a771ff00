/** A site of several projects is too large to hold in memory, so its preview is built into a folder of its own. */
import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import path from "node:path";
import type { OutputFile } from "../plugin/types.js";
import type { Project } from "../project/load.js";
import { buildPortal } from "../project/portal/build.js";
import type { PortalPlan } from "../project/portal/plan.js";
import { Pool } from "../project/portal/pool.js";
import type { ProjectRequest } from "../project/request.js";

const pool = new Pool();
let scratch: string | undefined;

/** Builds the site and returns its files. They are kept in the cache, if any, so the next preview starts quickly. */
export async function portalFiles(
  project: Project,
  portal: PortalPlan,
  request: ProjectRequest,
): Promise<OutputFile[]> {
  const { settings } = project;
  settings.cache ??= scratchFolder();
  settings.output = path.join(settings.cache, "preview");
  const { files } = await buildPortal(project, portal, { ...request, pool, force: true });
  return files.map((file) => ({ path: file, copyOf: path.join(settings.output, file) }));
}

function scratchFolder(): string {
  if (scratch !== undefined) return scratch;
  const folder = mkdtempSync(path.join(tmpdir(), "bdoc-preview-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ["SIGINT", "SIGTERM"] as const)
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  scratch = folder;
  return folder;
}
