/** Converts a project to AsciiDoc, and verifies the result by reading it back. */
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Root } from "../../ast/nodes.js";
import { write } from "../../backends/asciidoc/index.js";
import { UsageError } from "../../source/diagnostics.js";
import { SourceRecord } from "../../source/record.js";
import { isInside } from "../../util/paths.js";
import { bringNamedFiles } from "../gates/named-files.js";
import { guarded } from "../guard.js";
import { loadProject, type Project } from "../load.js";
import { handOver, type MadeFile, makeFiles } from "../output.js";
import { readFinished } from "../pipeline.js";
import { CONFIG_NAME } from "../plan.js";
import type { ProjectRequest } from "../request.js";
import { compare, type Outcome } from "./comparison.js";
import { pagingOf } from "./paging.js";
import { liveReferences, settingsText } from "./settings.js";

export interface Migration extends Outcome {
  files: number;
  /** How many example files were edited. */
  tagged: number;
}

/** Codes of warnings that were already reported for the original. */
const REPEATED = ["missing-image", "not-published", "unsafe", "doxygen", "unresolved-name"];

/**
 * The written files belong to the author, so no manifest lists them. Returns `undefined` if the sources have errors.
 */
export async function migrate(
  project: Project,
  request: ProjectRequest,
  { antora = false, force = false, tagExamples = false },
): Promise<Migration | undefined> {
  const { report } = project;
  const { output, now } = project.settings;
  if (!force && existsSync(output) && (!statSync(output).isDirectory() || readdirSync(output).length > 0))
    throw new UsageError(`${output} is not an empty folder; choose another, or pass --force to write into it`);
  const original = await treeOf(project);
  if (!original) return undefined;
  // A conditional branch that is never taken may contain errors. If so, read only the active branches.
  const recorded = (await readRecorded(request, now, true)) ?? (await readRecorded(request, now, false));
  const { tree, files, settings } = recorded ?? { ...project, tree: original };
  const references = antora ? new Map() : liveReferences(tree, settings, report);
  const paging = pagingOf(tree, settings, references);
  const plan = { antora, output, tagsExamples: tagExamples, references, pages: antora ? new Map() : paging.pages };
  const written = await guarded(report, tree.origin, () => write(tree, { files, report, settings }, plan));
  if (!written || report.failed) return undefined;

  const made = await makeFiles(written.files);
  if (!antora) {
    const text = settingsText(tree, { files, report, settings }, { ...written, references, options: paging.options });
    made.push({ path: CONFIG_NAME, bytes: Buffer.from(text) });
  }
  requireSourcesKept(made, project);
  handOver(made, output);
  for (const [file, bytes] of written.tagged) writeFileSync(file, bytes);
  const outcome = await verify(original, project, request, antora);
  return { ...outcome, files: made.length, tagged: written.tagged.size };
}

async function treeOf(project: Project): Promise<Root | undefined> {
  const tree = await readFinished(project);
  if (!tree || project.report.failed) return undefined;
  bringNamedFiles(tree, project);
  return tree;
}

/** Reads the sources once more, with their comments, macros and conditions. */
async function readRecorded(request: ProjectRequest, now: Date, readsEveryBranch: boolean) {
  const project = await loadProject({ ...request, strict: false, generate: false });
  Object.assign(project.settings, { now, record: new SourceRecord(readsEveryBranch) });
  // A reference is identified by its job's origin object, which the jobs of one Jamfile loop would share.
  for (const job of project.settings.documents.flatMap(({ api }) => api)) job.origin = { ...job.origin };
  const tree = await treeOf(project);
  return tree && { ...project, tree };
}

function requireSourcesKept(made: MadeFile[], { files, settings }: Project): void {
  for (const { path: name, bytes } of made) {
    const file = path.join(settings.output, name);
    if (files.sources.has(file) && !readFileSync(file).equals(bytes))
      throw new UsageError(`${file} is a source, and would be overwritten. Choose another folder with -o`);
  }
}

async function verify(original: Root, project: Project, request: ProjectRequest, antora: boolean): Promise<Outcome> {
  const { output, root } = project.settings;
  const { safe, cache, includePaths = [] } = request;
  const converted = await loadProject({
    input: output,
    includePaths: safe ? [root, ...includePaths] : [],
    safe,
    cache,
  });
  const tree = await readFinished(converted);
  if (tree) bringNamedFiles(tree, converted);
  for (const { severity, code, origin, message } of converted.report.diagnostics) {
    const isNew = severity === "warning" && isInside(output, origin.file) && !REPEATED.includes(code);
    if (severity === "error" || (isNew && path.basename(origin.file) !== CONFIG_NAME))
      project.report[severity](origin, code, message);
  }
  const after = tree ?? { ...original, children: [] };
  return compare(original, after, { ...project, comparesPages: !antora });
}
