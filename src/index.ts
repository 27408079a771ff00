/** bdoc's public API. What's exported here keeps working in every later release. */
import type { Root } from "./ast/nodes.js";
import { buildProject } from "./project/build.js";
import { loadProject } from "./project/load.js";
import type { BuildOptions } from "./project/request.js";
import type { Diagnostic } from "./source/diagnostics.js";

export type * from "./ast/api.js";
export type * from "./ast/concepts.js";
export type * from "./ast/nodes.js";
export { textOf } from "./ast/text.js";
export { rewrite, walk } from "./ast/walk.js";
export type * from "./plugin/runner.js";
export type * from "./plugin/types.js";
export type { BuildOptions } from "./project/request.js";
export type { Diagnostic } from "./source/diagnostics.js";
export type { Origin } from "./source/origin.js";

export interface BuildResult {
  /** False if the documents have errors. Then only a site of several projects is written, without the failed ones. */
  ok: boolean;
  diagnostics: Diagnostic[];
  /** The output folder. */
  output: string;
  /** The paths of the output files, relative to the output folder. */
  files: string[];
}

export interface ParseResult {
  /** Absent when a document couldn't be read to its end. */
  tree: Root | undefined;
  diagnostics: Diagnostic[];
}

export type ParseOptions = Pick<
  BuildOptions,
  "input" | "config" | "defines" | "includePaths" | "params" | "strict" | "safe" | "cache"
>;

/** Does what `bdoc build` does. It rejects only for invalid options, a missing tool, or a failure to write. */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const project = await loadProject(options);
  const built = await buildProject(project, options);
  return {
    ok: built !== undefined && !project.report.failed,
    diagnostics: project.report.diagnostics,
    output: project.settings.output,
    files: built?.files ?? [],
  };
}

/** Parses documents into the AST, and runs no passes. */
export async function parse(options: ParseOptions = {}): Promise<ParseResult> {
  const project = await loadProject(options);
  const { readProject } = await import("./project/pipeline.js");
  return { tree: await readProject(project), diagnostics: project.report.diagnostics };
}
