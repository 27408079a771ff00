/** Runs the `[[generate]]` steps of a `bdoc.toml`. A step runs only if an input has changed or an output is missing. */
import { existsSync, readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { DiagnosticLog } from "../../source/diagnostics.js";
import type { Origin } from "../../source/origin.js";
import { SourceReader, stamp } from "../../source/reader.js";
import { digestOf, load, store } from "../../util/cache.js";
import { portableRelative } from "../../util/paths.js";
import { cacheFolder } from "../cache-folder.js";
import { expandGlob } from "../glob.js";
import type { ProjectRequest } from "../request.js";
import { runCommand, shownCommand } from "./command.js";

/** Paths are absolute. */
export interface GenerateStep {
  origin: Origin;
  run: string | string[];
  inputs: string[];
  outputs: string[];
  folder?: string;
}

interface LastRun {
  inputsDigest: string;
  outputs: string[];
}

interface StepContext {
  files: SourceReader;
  report: DiagnosticLog;
}

/** Stops at the first step that fails, since a later one may need its files. */
export async function runGenerateSteps(
  steps: GenerateStep[],
  request: ProjectRequest,
  { files, report }: StepContext,
): Promise<void> {
  // A project beside its site's settings file reads that file too, but the site has already run its steps.
  const isDone = request.shared?.generate?.some(({ origin }) => origin.file === steps[0]?.origin.file);
  if (isDone || request.generate === false) return;
  // Steps change files, so give the project's reader their stamps only after all steps have run.
  const searched = new SourceReader(new DiagnosticLog());
  const inputStamps = new Map<string, string>();
  for (const step of steps) {
    if (request.safe) {
      report.warning(step.origin, "unsafe", `--safe doesn't run "${shownCommand(step.run)}"`);
      continue;
    }
    const inputs = inputsOf(step, { files: searched, report });
    for (const file of inputs) inputStamps.set(file, stamp(file));
    if (!report.failed) await runIfStale(step, inputs, request, { files: searched, report });
    for (const file of outputsOf(step, searched)) inputStamps.delete(file);
    if (report.failed) break;
  }
  for (const file of searched.dependencies.keys()) files.dependencies.set(file, inputStamps.get(file) ?? stamp(file));
}

function inputsOf(step: GenerateStep, { files, report }: StepContext): string[] {
  const outputs = new Set(outputsOf(step, files));
  return step.inputs.flatMap((pattern) => {
    const found = filesMatching(pattern, files);
    if (found.length === 0)
      report.error(step.origin, "missing-file", `the input "${asWritten(pattern, step)}" matches no file`);
    return found.filter((file) => !outputs.has(file));
  });
}

function outputsOf({ outputs }: GenerateStep, files: SourceReader): string[] {
  return outputs.flatMap((pattern) => filesMatching(pattern, files));
}

async function runIfStale(
  step: GenerateStep,
  inputs: string[],
  { cache, onGenerate }: ProjectRequest,
  { files, report }: StepContext,
): Promise<void> {
  const root = path.dirname(step.origin.file);
  const { origin, run, outputs, folder = root } = step;
  // Keyed by the outputs, so that going back to an earlier command runs that command again.
  const record = path.join(cacheFolder(root), `generate-${digestOf(outputs.length > 0 ? outputs : run)}.json`);
  const inputsDigest = digestOf([run, folder, inputs.map((file) => [file, digestOf(readFileSync(file))])]);
  const last = cache === false || inputs.length === 0 ? undefined : load<LastRun>(record);
  if (last?.inputsDigest === inputsDigest && last.outputs.every(existsSync)) return;
  if (!files.isFolder(folder)) return report.error(origin, "missing-file", `no such folder: ${folder}`);

  // A run that fails or is killed may leave its files half written.
  if (existsSync(record)) rmSync(record);
  const command = shownCommand(run);
  onGenerate?.(command);
  const { failure, output } = await runCommand(run, folder, { ...process.env, BDOC_ROOT: root });
  const unwritten = outputs.find((pattern) => filesMatching(pattern, files).length === 0);
  const fault = failure ?? (unwritten && `wrote no file that matches "${asWritten(unwritten, step)}"`);
  if (fault) report.error(origin, "generate", `"${command}" ${fault}`, output);
  else if (cache !== false) store(record, { inputsDigest, outputs: outputsOf(step, files) } satisfies LastRun);
}

/** A folder matches all the files under it. */
function filesMatching(pattern: string, files: SourceReader): string[] {
  const glob = files.isFolder(pattern) ? path.join(pattern, "**") : pattern;
  return expandGlob(glob, files).filter((file) => files.isFile(file));
}

function asWritten(pattern: string, { origin }: GenerateStep): string {
  return portableRelative(path.dirname(origin.file), pattern);
}
