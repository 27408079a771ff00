/** Builds a portal. Each member is parsed and rendered once, on its own. Joining them only fills in link addresses. */
import path from "node:path";
import { removeScratchFolders } from "../../frontends/doxygen/scratch.js";
import { type Diagnostic, DiagnosticLog, UsageError } from "../../source/diagnostics.js";
import { startOf } from "../../source/origin.js";
import { digestOf } from "../../util/cache.js";
import { withCleanUp } from "../../util/interrupts.js";
import { isInside } from "../../util/paths.js";
import type { Built, MemberResult } from "../build.js";
import type { BuildEntry } from "../gates/manifest.js";
import { type OutputUpdate, updateOutput } from "../gates/removed.js";
import { keyOf } from "../last-build.js";
import type { Project } from "../load.js";
import type { BuildOptions } from "../request.js";
import { Assembly } from "./assembly.js";
import { chosenMembers } from "./choice.js";
import type { JobContext } from "./jobs.js";
import { MemberBuilder, type MemberState } from "./members.js";
import { FRONT_PAGE, type Member, type PortalPlan } from "./plan.js";
import { Pool } from "./pool.js";
import { SiteMap } from "./site-map.js";
import { Steps } from "./steps.js";
import { TreeFiles } from "./tree-files.js";
import { checkSourcesAhead, TreePublisher } from "./tree-publisher.js";

export interface PortalBuildOptions extends BuildOptions {
  /** A pool to reuse. This build does not close it. */
  pool?: Pool;
  onProgress?: (done: number, total: number) => void;
}

const LOST =
  "has errors, and the cache has no record of it, so its pages stay but the front page and the search lack them";

/** A member's errors go to the project's report and don't stop the build. Inputs go to `files.dependencies`. */
export async function buildPortal(project: Project, portal: PortalPlan, options: PortalBuildOptions): Promise<Built> {
  if ((options.format ?? "html") !== "html")
    throw new UsageError(`several projects make only a site; for --format ${options.format}, name one of them`);
  const chosen = chosenMembers(portal, options.only);
  const jobContext = jobContextOf(project, portal, options);
  const build = { format: "html", source: "portal", title: jobContext.title, front: FRONT_PAGE };
  project.files.isPublishing = true;
  return updateOutput({ folder: project.settings.output, build, force: options.force }, (update) =>
    withCleanUp(removeScratchFolders, () => buildInto(update, project, { portal, chosen, jobContext }, options)),
  );
}

async function buildInto(
  update: OutputUpdate,
  project: Project,
  { portal, chosen, jobContext }: { portal: PortalPlan; chosen: Member[]; jobContext: JobContext },
  options: PortalBuildOptions,
): Promise<Built> {
  const { settings } = jobContext;
  const { files, report } = project;
  update.protect(files.sources);
  const cache = settings.cache && path.join(settings.cache, `portal-${digestOf(settings.output)}`);
  const steps = new Steps(
    update,
    cache,
    keyOf(settings, [jobContext.request, jobContext.inputs, jobContext.names, portal.headerFolders]),
  );
  const pool = options.pool ?? new Pool();
  try {
    const builder = new MemberBuilder(portal.members, jobContext, steps, pool);
    const present = membersIn(update.entry, portal);
    const building = builder.update(chosen, present, options.onProgress ?? (() => {}));
    checkSourcesAhead(steps);
    const states = await building;
    const lost = present.filter((member) => !states.some((state) => state.member === member));
    for (const { key, input } of lost) report.warning(startOf(input), "project", `${key} ${LOST}`);
    const tree = new TreeFiles(settings.root, portal.headerFolders, files);
    const map = new SiteMap(portal, states, steps.outputs, tree);
    const assembly = new Assembly(states, map, jobContext, steps);
    const logs = new Map(states.map((state) => [state, logOf(state.diagnostics, options.strict)]));
    const published = await new TreePublisher(portal, files, { states, map, tree, jobContext, steps, pool }).publish();
    await assembly.link((state) => logs.get(state) ?? report);
    await assembly.linkCopies(
      published,
      (page) => [...logs].find(([{ member }]) => isInside(member.home, page))?.[1] ?? report,
    );
    await assembly.writeSharedFiles({ ...project, settings }, published);
    const withPages = [...states.flatMap(({ built, member }) => (built ? [member] : [])), ...lost];
    update.entry.projects = withPages.map(({ key }) => key).sort();
    // A lost member's files can't be identified, so all files are kept.
    update.finish(lost.length > 0 ? update.entry.files : steps.outputs);

    const reported = [...logs].filter(([{ member }]) => chosen.includes(member));
    for (const [, log] of reported) for (const diagnostic of log.diagnostics) report.add(diagnostic);
    for (const [file, known] of steps.inputs) files.dependencies.set(file, known);
    return {
      files: steps.outputs.sort(),
      written: update.written,
      get sources() {
        return [...files.dependencies.keys()].filter((file) => files.isFile(file)).sort();
      },
      members: reported.map(([state, log]) => resultOf(state, log)),
    };
  } finally {
    if (!options.pool) await pool.close();
  }
}

/** The members that have pages in the output folder. Version 1 of the manifest doesn't list them. */
function membersIn({ projects, files }: BuildEntry, { members }: PortalPlan): Member[] {
  return members.filter(
    ({ key, home, address }) => projects?.includes(key) ?? files.has(address ?? `${home}/index.html`),
  );
}

function jobContextOf({ settings }: Project, portal: PortalPlan, options: BuildOptions): JobContext {
  const { singlePage, defines, params, imageLocation, strict, safe, cache, includePaths = [] } = options;
  const title = settings.title ?? path.basename(settings.root);
  // Under `--safe`, the libraries of one site may still read each other's files.
  const readable = [...includePaths, ...(safe ? [settings.root] : [])].map((folder) => path.resolve(folder));
  return {
    title,
    settings: { ...settings, title, portal: { title } },
    headerFolders: portal.headerFolders,
    names: portal.members.flatMap(({ name }) => name ?? []),
    inputs: portal.members.map(({ input }) => input),
    request: {
      singlePage,
      defines,
      params,
      imageLocation,
      strict,
      safe,
      cache,
      includePaths: readable,
      shared: portal.shared,
      siteRoot: settings.root,
    },
  };
}

function logOf(diagnostics: Diagnostic[], strict: boolean | undefined): DiagnosticLog {
  const log = new DiagnosticLog(strict);
  for (const diagnostic of diagnostics) log.add(diagnostic);
  return log;
}

function resultOf({ member, built }: MemberState, { diagnostics }: DiagnosticLog): MemberResult {
  return { key: member.key, pages: built?.pages.length ?? 0, diagnostics };
}
