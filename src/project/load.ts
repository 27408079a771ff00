import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { tagFilesOf } from "../frontends/doxygen/inputs.js";
import type { DocumentSettings, ProjectSettings } from "../plugin/settings.js";
import type { Context } from "../plugin/types.js";
import type { CheckSettings } from "../samples/settings.js";
import { DiagnosticLog, MissingProject, UsageError } from "../source/diagnostics.js";
import { startOf } from "../source/origin.js";
import { SourceReader } from "../source/reader.js";
import type { SymbolListener } from "../source/symbols.js";
import { foldersUpFrom } from "../util/paths.js";
import { cacheFolder } from "./cache-folder.js";
import { PublishedFiles } from "./gates/published.js";
import type { GenerateStep } from "./generate/index.js";
import { guarded } from "./guard.js";
import { findPlan } from "./layouts/index.js";
import { defaultOutput } from "./output.js";
import {
  mergedProfile,
  optionsFromParams,
  paperOf,
  profileFromParams,
  reportUnknownParams,
  withReferenceOptions,
} from "./parameters.js";
import { CONFIG_NAME, type Plan, plainDocument } from "./plan.js";
import { findUnifiedPlugins, loadPlugins } from "./plugin-loading.js";
import type { PortalPlan } from "./portal/plan.js";
import { sharedSettingsOf, withShared } from "./portal/shared-settings.js";
import { frontEndOf, type Registry, registryOf } from "./registry.js";
import type { ProjectRequest } from "./request.js";

export interface Project extends Context {
  report: DiagnosticLog;
  registry: Registry;
  /** The `[check]` table, when there's a `bdoc.toml`. */
  check: CheckSettings | undefined;
  /** A description of what a layout found. Absent if the user named the documents. */
  found: string | undefined;
  /** For a site of several projects: its projects, instead of documents. */
  portal?: PortalPlan;
  generate?: GenerateStep[];
  symbols?: SymbolListener;
}

const OTHER_TOOLS_TOML = /^(?:book|hugo|poxy)\.toml$/;

interface Location {
  root: string;
  config?: string;
  /** The document, if the user named a single one. */
  document?: string;
}

/** Finds and merges a project's settings. If they have errors, `report.failed` is set and nothing can be read. */
export async function loadProject(request: ProjectRequest): Promise<Project> {
  const location = locate(request);
  const { root, config, document } = location;
  const report = new DiagnosticLog(request.strict);
  const confineTo = request.safe ? [root, ...(request.includePaths ?? []), ...(request.readable ?? [])] : undefined;
  const gate = gateFor(location, request);
  const files = new SourceReader(report, { confineTo, overlay: request.overlay, gate });
  const fallback = startOf(config ?? document ?? root);
  const own = await guarded(report, fallback, () => readPlan(location, request, { files, report }));
  const stated = withShared(own ?? { documents: [] }, request.shared);
  files.expect({ encoding: stated.options?.encoding });
  const loading = { safe: request.safe ?? false, files, report };
  const registry = registryOf(await loadPlugins(stated.plugins, loading));
  const remarkPlugins = await findUnifiedPlugins(stated.remarkPlugins, loading);
  const rehypePlugins = await findUnifiedPlugins(stated.rehypePlugins, loading);
  registry.hasPlugins ||= remarkPlugins.length + rehypePlugins.length > 0;
  const found =
    stated.documents.length > 0 || stated.portal || report.failed
      ? undefined
      : await guarded(report, fallback, () =>
          findPlan(root, { files, report, registry, format: request.format ?? "html" }),
        );
  const plan = found ? mergePlans(found, stated) : stated;
  if (!request.safe) admitStated(stated, gate);
  for (const { source } of found?.documents ?? []) gate.admitFound(source, root);
  if (request.only && !plan.portal && !report.failed)
    throw new UsageError(`--only chooses among the projects of a site, and ${root} holds just one`);
  const settings = { ...merge(plan, request, root), remarkPlugins, rehypePlugins };
  settings.documents = settings.documents.map((document) => completed(document, plan, request, registry));
  reportUnknownParams(settings.documents, { files, report });
  const portal = plan.portal && { ...plan.portal, shared: sharedSettingsOf(plan) };
  return { settings, files, report, registry, check: plan.check, found: plan.found, portal, generate: plan.generate };
}

/** Reads only the project's `bdoc.toml`. It runs no `[[generate]]` step, and does not search for documents. */
export async function statedSettings(
  request: ProjectRequest,
): Promise<{ root: string; plan?: Plan; report: DiagnosticLog }> {
  const location = locate(request);
  const report = new DiagnosticLog();
  const context = { files: new SourceReader(report), report };
  const read = () => readPlan(location, { ...request, generate: false }, context);
  return { root: location.root, report, plan: await guarded(report, startOf(location.root), read) };
}

function locate({ input, config }: ProjectRequest): Location {
  for (const named of [input, config]) {
    if (named !== undefined && !existsSync(named)) throw new MissingProject(`no such file or folder: ${named}`);
  }
  const target = path.resolve(input ?? ".");
  const isFolder = statSync(target).isDirectory();
  const isConfig =
    !isFolder && path.extname(target).toLowerCase() === ".toml" && !OTHER_TOOLS_TOML.test(path.basename(target));
  const folder = isFolder ? target : path.dirname(target);
  // Parent folders are searched, as in Git, only if no input is named.
  const searched = input === undefined ? [...foldersUpFrom(folder)] : [folder];
  const found = config ?? (isConfig ? target : searched.map((place) => path.join(place, CONFIG_NAME)).find(existsSync));
  const file = found && path.resolve(found);
  return {
    root: file ? path.dirname(file) : folder,
    config: file,
    document: isFolder || isConfig ? undefined : target,
  };
}

/** Creates a gate that allows the project, and the paths on the command line, to be published. */
function gateFor({ root, document }: Location, request: ProjectRequest): PublishedFiles {
  const gate = new PublishedFiles();
  gate.admitProjectOf(root);
  const { includePaths = [], imageLocation, siteRoot } = request;
  for (const place of [document, imageLocation, siteRoot, ...includePaths]) if (place) gate.admit(place);
  return gate;
}

/** Allows the paths in `bdoc.toml` to be published. */
function admitStated({ documents, portal, site }: Plan, gate: PublishedFiles): void {
  for (const { source } of documents.filter(({ source }) => existsSync(source)))
    gate.admitProjectOf(statSync(source).isDirectory() ? source : path.dirname(source));
  const named = documents.flatMap(({ source, includePaths, imageLocation, api }) => [
    ...[source, imageLocation, ...includePaths],
    ...api.flatMap(({ headers, xml }) => [xml, ...headers]),
  ]);
  const members = portal?.members.map(({ input }) => input) ?? [];
  for (const place of [...named, ...members, site?.logo, ...(site?.css ?? [])]) if (place) gate.admit(place);
}

async function readPlan(
  { config, document }: Location,
  request: ProjectRequest,
  context: Pick<Project, "files" | "report">,
): Promise<Plan | undefined> {
  const file = config && context.files.read(config, startOf(config));
  const runSteps = async (steps: GenerateStep[]) =>
    (await import("./generate/index.js")).runGenerateSteps(steps, request, context);
  // Untrusted settings get no environment variables, because a message could print a secret.
  const plan = file
    ? await (await import("./config.js")).readConfig(file, context, request.safe ? {} : process.env, runSteps)
    : { documents: [] };
  if (!plan) return undefined;
  if (document) {
    const listed = plan.documents.find(({ source }) => source === document);
    return { ...plan, portal: undefined, documents: [{ ...(listed ?? plainDocument(document)), folder: "" }] };
  }
  return plan;
}

/** Merges two plans. The settings in `bdoc.toml` override those that a layout found. */
function mergePlans(found: Plan, stated: Plan): Plan {
  return {
    ...found,
    ...stated,
    documents: found.documents,
    portal: found.portal,
    title: stated.title ?? found.title,
    output: stated.output ?? found.output,
    site: {
      ...found.site,
      ...Object.fromEntries(Object.entries(stated.site ?? {}).filter(([, value]) => value !== undefined)),
      css: [...(found.site?.css ?? []), ...(stated.site?.css ?? [])],
    },
  };
}

function merge(plan: Plan, request: ProjectRequest, root: string): ProjectSettings {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (epoch && !/^\d{1,12}$/.test(epoch))
    throw new UsageError(`SOURCE_DATE_EPOCH must be a number of seconds, not "${epoch}"`);
  return {
    root,
    title: plan.title,
    documents: plan.documents,
    output: path.resolve(request.output ?? plan.output ?? defaultOutput(root)),
    cache: request.cache === false ? undefined : cacheFolder(root),
    singlePage: request.singlePage ?? plan.singlePage ?? false,
    safe: request.safe ?? false,
    now: epoch ? new Date(Number(epoch) * 1000) : new Date(),
    site: plan.site ?? { css: [] },
    pdf: { paper: paperOf(request.params) ?? plan.pdf?.paper ?? paperOf(plan.documents[0]?.params) ?? "a4" },
  };
}

/** Merges a document's settings: they override the format's defaults, and the flags override them. */
export function completed(
  document: DocumentSettings,
  plan: Plan,
  request: ProjectRequest,
  registry: Registry,
): DocumentSettings {
  const formatDefaults = frontEndOf(document, registry)?.params;
  // Top-level options in bdoc.toml override those that a layout found, but not those of a [[document]] table.
  const [overFound, underStated] = plan.found ? [plan.options, undefined] : [undefined, plan.options];
  return {
    ...document,
    defines: { ...document.defines, ...request.defines },
    includePaths: [
      ...(request.includePaths ?? []).map((folder) => path.resolve(folder)),
      ...document.includePaths,
      ...(plan.includePaths ?? []),
    ],
    params: { ...formatDefaults, ...document.params, ...request.params },
    options: {
      ...optionsFromParams(formatDefaults),
      ...underStated,
      ...optionsFromParams(document.params),
      ...document.options,
      ...overFound,
      ...optionsFromParams(request.params),
      ...mergedProfile([
        underStated?.profile,
        profileFromParams(document.params),
        document.options?.profile,
        overFound?.profile,
        // `--param profile.value` can be combined with the project's `profile.attribute`.
        profileFromParams({ "profile.attribute": document.params["profile.attribute"] ?? "", ...request.params }),
      ]),
    },
    api: document.api.map(withReferenceOptions),
    inventories: [...(plan.inventories ?? []), ...(document.inventories ?? []), ...document.api.flatMap(tagFilesOf)],
    imageLocation: request.imageLocation ? path.resolve(request.imageLocation) : document.imageLocation,
  };
}
