import { existsSync, lstatSync, realpathSync } from "node:fs";
import path from "node:path";
import { type Diagnostic, UsageError } from "../source/diagnostics.js";
import { startOf } from "../source/origin.js";
import { stamp } from "../source/reader.js";
import { guarded } from "./guard.js";
import { LastBuild } from "./last-build.js";
import type { Project } from "./load.js";
import { defaultOutput, type MadeFile, makeFiles, writeOutput } from "./output.js";
import type { PortalBuildOptions } from "./portal/build.js";

export interface Built {
  /** Every file of the output, from the output folder. */
  files: string[];
  /** How many of them had to be written. */
  written: number;
  /** The files that it was made from. */
  sources: string[];
  /** In a site of several projects, how each one went. */
  members?: MemberResult[];
}

export interface MemberResult {
  key: string;
  pages: number;
  diagnostics: Diagnostic[];
}

/**
 * Builds a project into its output folder. If the documents have errors, it writes nothing and returns nothing; but
 * in a site of several projects, those without errors are still written.
 */
export async function buildProject(project: Project, options: PortalBuildOptions): Promise<Built | undefined> {
  const { settings, report, registry } = project;
  if (report.failed) return undefined;
  if (settings.safe && options.output === undefined) requireUsualOutput(project);
  if (project.portal) return (await import("./portal/build.js")).buildPortal(project, project.portal, options);
  // There's no telling what a plugin reads.
  const last = settings.cache && !registry.hasPlugins ? new LastBuild(settings.cache, settings, options) : undefined;
  const record = last?.ifCurrent();
  if (record) {
    for (const diagnostic of record.diagnostics) report.add(diagnostic);
    return { files: record.files, written: 0, sources: record.sources };
  }

  const { backEndNamed, render } = await import("./pipeline.js");
  const backEnd = backEndNamed(options.format ?? "html", project);
  const first = settings.documents[0]?.source ?? settings.root;
  const output = await render(project, backEnd);
  const made = output && (await guarded(report, startOf(first), () => makeFiles(output)));
  if (!made || report.failed) return undefined;
  refuseToReplaceSources(made, project);
  const written = writeOutput(made, settings.output, `${backEnd.name} ${path.basename(first)}`, options.force);

  const files = made.map((file) => file.path);
  const copied = new Set(made.flatMap(({ copyOf }) => copyOf ?? []));
  const sources = [...project.files.dependencies.keys()]
    .filter((file) => project.files.opened.has(file) || copied.has(file))
    .sort();
  if (last) {
    const touched = [...files.map((file) => path.join(settings.output, file)), ...copied];
    const stamps = new Map([...touched.map((file) => [file, stamp(file)] as const), ...project.files.dependencies]);
    last.save({ stamps: [...stamps], diagnostics: report.diagnostics, files, sources });
  }
  return { files, written, sources };
}

/** Pages of HTML can be sources and stand where output goes. Not even `--force` overwrites those. */
function refuseToReplaceSources(made: MadeFile[], { settings: { output }, files }: Project): void {
  if (!existsSync(output)) return;
  const pages = [...files.opened.keys()].filter((file) => /\.html?$/i.test(file) && existsSync(file));
  const sources = new Set(pages.map((file) => realpathSync(file)));
  const folder = realpathSync(output);
  const clash = made.find((file) => file.copyOf === undefined && sources.has(path.join(folder, file.path)));
  if (clash)
    throw new UsageError(
      `${path.join(output, clash.path)} is a source, and the site would overwrite it. Choose another folder with -o`,
    );
}

/** A stranger's settings, or a symbolic link, may not choose where bdoc writes. */
function requireUsualOutput({ settings: { root, output } }: Project): void {
  const isLink = lstatSync(output, { throwIfNoEntry: false })?.isSymbolicLink();
  if (output === defaultOutput(root) && !isLink) return;
  throw new UsageError(`with --safe, the project can't choose its output folder (${output}); name one with -o`);
}
