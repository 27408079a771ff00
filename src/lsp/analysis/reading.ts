/** Reads a project as a build does, with the editor's text, and stops before any page is made. */

import { projectFolderOf } from "../../project/gates/project-folder.js";
import { loadProject, type Project } from "../../project/load.js";
import { readProject } from "../../project/pipeline.js";
import type { ProjectRequest } from "../../project/request.js";
import { Drafter, QUICK_BUILD_MS } from "../../serve/drafter.js";
import type { Stamps } from "../../serve/watch.js";
import type { Diagnostic } from "../../source/diagnostics.js";
import type { FileSymbols, ProjectSymbols } from "../symbols.js";
import { type OpenTexts, overlayOf } from "../texts.js";
import { SymbolCollector } from "./collector.js";

export interface Job {
  /** As for `bdoc build`. */
  input: string;
  texts: OpenTexts;
  trusted: boolean;
  /** The folders of the editor's workspace. */
  folders: string[];
  /** Whether `[[generate]]` steps may run. They read only the disk, so an unsaved edit doesn't need them. */
  generate?: boolean;
}

export interface Reading {
  input: string;
  diagnostics: Diagnostic[];
  symbols: ProjectSymbols;
  files: ReadonlySet<string>;
  stamps: Stamps;
  /** The files that this thread can now draft. Absent if the documents couldn't be read to their end. */
  parts?: ReadonlySet<string>;
}

export interface Draft {
  diagnostics: Diagnostic[];
  /** Absent if the file has errors. */
  symbols?: FileSymbols;
}

const drafters = new Map<string, Drafter>();

export async function read(job: Job): Promise<Reading> {
  const start = performance.now();
  const { input } = job;
  const request = requestFor(job);
  const project = await loadProject(request);
  const collector = new SymbolCollector();
  collector.listenTo(project);
  const parsed = await readProject(project);
  const isSlow = performance.now() - start > QUICK_BUILD_MS;
  const drafter = parsed && isSlow ? new Drafter(parsed, { ...request, generate: false }) : undefined;
  if (drafter) drafters.set(input, drafter);
  const fromParsing = new Set(project.report.diagnostics);
  if (parsed) await collector.collect(parsed, project);
  return {
    input,
    diagnostics: diagnosticsOf(project, fromParsing),
    symbols: collector.files,
    files: new Set(project.files.opened.keys()),
    stamps: project.files.dependencies,
    parts: parsed && (drafter?.parts ?? new Set()),
  };
}

/** Reads one edited file alone. Returns `undefined` if the whole project must be read instead. */
export async function draft(job: Job & { file: string }): Promise<Draft | undefined> {
  const { file } = job;
  const collector = new SymbolCollector(file);
  const drafter = drafters.get(job.input);
  if (!drafter) return undefined;
  const { project, tree } = await drafter.read(file, overlayOf(job.texts), (each) => collector.listenTo(each));
  const fromParsing = new Set(project.report.diagnostics);
  if (tree) await collector.collect(tree, project);
  const diagnostics = diagnosticsOf(project, fromParsing).filter(({ origin }) => origin.file === file);
  if (tree) return { diagnostics, symbols: collector.files.get(file) };
  return diagnostics.some(({ severity }) => severity === "error") ? { diagnostics } : undefined;
}

export function forget(input: string): void {
  drafters.delete(input);
}

export function requestFor({ input, texts, trusted, folders, generate = false }: Job): ProjectRequest {
  const readable = [...folders, projectFolderOf(input)];
  return { input, overlay: overlayOf(texts), safe: !trusted, readable, generate };
}

/** Returns the diagnostics to show. Those caused by an untrusted workspace's `--safe` are dropped or made notes. */
function diagnosticsOf({ report, settings }: Project, fromParsing: Set<Diagnostic>): Diagnostic[] {
  if (!settings.safe) return report.diagnostics;
  const mayLackReference =
    [...fromParsing].some(({ code }) => code === "unsafe") ||
    settings.documents.some(({ api }) => api.some(({ xml }) => xml === undefined));
  return report.diagnostics.flatMap((diagnostic): Diagnostic | [] => {
    const { code, message } = diagnostic;
    if (code === "unresolved-name" && mayLackReference) return [];
    if (code !== "unsafe") return diagnostic;
    // No page is rendered, so omissions from pages don't matter.
    if (!fromParsing.has(diagnostic)) return [];
    return {
      ...diagnostic,
      severity: "note",
      message: `until the workspace is trusted, ${message.replace("--safe", "bdoc")}`,
    };
  });
}
