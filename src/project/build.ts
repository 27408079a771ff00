import { lstatSync } from "node:fs";
import path from "node:path";
import { plainText } from "../ast/text.js";
import { type Diagnostic, UsageError } from "../source/diagnostics.js";
import { stamp } from "../source/reader.js";
import { updateOutput } from "./gates/removed.js";
import { guarded } from "./guard.js";
import { LastBuild } from "./last-build.js";
import type { Project } from "./load.js";
import { defaultOutput, makeFiles } from "./output.js";
import type { PortalBuildOptions } from "./portal/build.js";

export interface Built {
  /** The paths of all output files, relative to the output folder. */
  files: string[];
  /** The number of files that were new or changed. */
  written: number;
  /** The source files that the build read. */
  sources: string[];
  /** In a site of several projects, the result of each project. */
  members?: MemberResult[];
}

export interface MemberResult {
  key: string;
  pages: number;
  diagnostics: Diagnostic[];
}

/**
 * Builds a project into its output folder. If the documents have errors, it writes nothing and returns `undefined`.
 * In a site of several projects, the projects without errors are still written.
 */
export async function buildProject(project: Project, options: PortalBuildOptions): Promise<Built | undefined> {
  if (!options.checkLinks) return writeProject(project, options);
  if (options.safe)
    throw new UsageError("--check-links would ask for addresses that a stranger chose, so --safe forbids it");
  if ((options.format ?? "html") !== "html")
    throw new UsageError("--check-links reads a site, so it needs --format html");
  const built = await writeProject(project, options);
  if (built) await (await import("./links/index.js")).checkOutsideLinks(project, built);
  return built;
}

async function writeProject(project: Project, options: PortalBuildOptions): Promise<Built | undefined> {
  const { settings, report, registry } = project;
  if (report.failed) return undefined;
  if (settings.safe && options.output === undefined) requireDefaultOutput(project);
  if (project.portal) return (await import("./portal/build.js")).buildPortal(project, project.portal, options);
  // A plugin can read files that bdoc does not track, so a build with plugins is never skipped.
  const last = settings.cache && !registry.hasPlugins ? new LastBuild(settings.cache, settings, options) : undefined;
  const record = last?.ifCurrent();
  if (record) {
    for (const diagnostic of record.diagnostics) report.add(diagnostic);
    return { files: record.files, written: 0, sources: record.sources };
  }

  const { backEndNamed, readProject, renderParsed } = await import("./pipeline.js");
  const backEnd = backEndNamed(options.format ?? "html", project);
  const tree = await readProject(project);
  const output = tree && (await renderParsed(tree, project, backEnd));
  const made = output && (await guarded(report, tree.origin, () => makeFiles(output)));
  if (!made || report.failed) return undefined;

  const files = made.map((file) => file.path);
  const copied = new Set(made.flatMap(({ copyOf }) => copyOf ?? []));
  const sources = [...project.files.dependencies.keys()]
    .filter((file) => project.files.sources.has(file) || copied.has(file))
    .sort();
  const build = {
    format: backEnd.name,
    source: path.basename(tree.origin.file),
    title: settings.title ?? plainText(tree.children[0]?.title ?? []),
    front: files.includes("index.html") ? "index.html" : files[0],
  };
  return updateOutput({ folder: settings.output, build, paths: files, force: options.force }, (update) => {
    update.protect(sources);
    update.put(made);
    update.finish(files);
    if (last) {
      const touched = [...files.map((file) => path.join(settings.output, file)), ...copied];
      const stamps = new Map([...touched.map((file) => [file, stamp(file)] as const), ...project.files.dependencies]);
      last.save({ stamps: [...stamps], diagnostics: report.diagnostics, files, sources });
    }
    return { files, written: update.written, sources };
  });
}

/** Under `--safe`, neither the project's settings nor a symbolic link may choose the output folder. */
function requireDefaultOutput({ settings: { root, output } }: Project): void {
  const isLink = lstatSync(output, { throwIfNoEntry: false })?.isSymbolicLink();
  if (output === defaultOutput(root) && !isLink) return;
  throw new UsageError(`with --safe, the project can't choose its output folder (${output}); name one with -o`);
}
