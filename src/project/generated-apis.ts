/** Makes the API references that replace the generated files that a document includes. */
import path from "node:path";
import type { Block } from "../ast/nodes.js";
import type { ApiJob, DocumentSettings } from "../plugin/settings.js";
import type { ParseContext } from "../plugin/types.js";
import type { Project } from "./load.js";

/** Build tools put generated files in their own folders, so the returned lookup also matches by file name alone. */
export async function generateApis({ api }: DocumentSettings, project: Project): Promise<ParseContext["generated"]> {
  const made = new Map<ApiJob, Block[]>();
  for (const job of api) made.set(job, await readApi(job, project));
  return (file) => {
    const job =
      api.find(({ output }) => output === file) ??
      api.find(({ output }) => path.basename(output) === path.basename(file)) ??
      jobRewrittenTo(file, api, project);
    return job && made.get(job);
  };
}

async function readApi(job: ApiJob, { registry, files, report, settings }: Project): Promise<Block[]> {
  for (const read of registry.apiReaders) {
    const blocks = await read(job, { files, report, settings });
    if (blocks) return blocks;
  }
  return [];
}

/** Finds the job whose output a Jamfile action would post-process into the missing `file`, and warns about it. */
function jobRewrittenTo(file: string, jobs: readonly ApiJob[], { files, report }: Project): ApiJob | undefined {
  const { base, name, ext } = path.parse(file);
  const job = jobs.find(({ output, rewriter }) => {
    if (rewriter?.file !== undefined) return rewriter.file === base;
    return rewriter !== undefined && ext === ".xml" && name.includes(path.parse(output).name);
  });
  if (!job?.rewriter || files.isFile(file)) return undefined;
  const { target, origin } = job.rewriter;
  const message = `bdoc runs no action, so ${path.basename(job.output)} stands in for the ${base} that "${target}" would make of it`;
  report.warning(origin, "jamfile", message);
  return job;
}
