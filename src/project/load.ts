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
  /** What a layout found and why; absent when the documents were named. */
  found: string | undefined;
  /** The projects that it holds, in place of documents. */
  portal?: PortalPlan;
  generate?: GenerateStep[];
  symbols?: SymbolListener;
}

const OTHER_TOOLS_TOML = /^(?:book|hugo|poxy)\.toml$/;

interface Location {
  root: string;
  config?: string;
  /** The one document asked for. */
  document?: string;
}

/** Finds and merges a project's settings. If they have faults, `report.failed` is set and nothing can be read. */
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
  const plan = found ? overlaid(found, stated) : stated;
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

/** What the project's `bdoc.toml` says, if it has a sound one. Nothing is run, and no document is looked for. */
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
  // Only with no input at all is the project looked for further up, as Git does.
  const searched = input === undefined ? [...foldersUpFrom(folder)] : [folder];
  const found = config ?? (isConfig ? target : searched.map((place) => path.join(place, CONFIG_NAME)).find(existsSync));
  const file = found && path.resolve(found);
  return {
    root: file ? path.dirname(file) : folder,
    config: file,
    document: isFolder || isConfig ? undefined : target,
  };
}

/** The project, and whatever the command line names, may be published. */
function gateFor({ root, document }: Location, request: ProjectRequest): PublishedFiles {
  const gate = new PublishedFiles();
  gate.admitProjectOf(root);
  const { includePaths = [], imageLocation, siteRoot } = request;
  for (const place of [document, imageLocation, siteRoot, ...includePaths]) if (place) gate.admit(place);
  return gate;
}

/** So may whatever `bdoc.toml` names. */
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
  // A stranger's settings could print the environment's secrets in a message.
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

/** What `bdoc.toml` states stands over what a layout found. */
function overlaid(found: Plan, stated: Plan): Plan {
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

/** A document's settings over its format's defaults, and under the flags. */
export function completed(
  document: DocumentSettings,
  plan: Plan,
  request: ProjectRequest,
  registry: Registry,
): DocumentSettings {
  const usual = frontEndOf(document, registry)?.params;
  // What bdoc.toml says of all documents stands over what a layout found, and under what it says of one.
  const [overFound, underStated] = plan.found ? [plan.options, undefined] : [undefined, plan.options];
  return {
    ...document,
    defines: { ...document.defines, ...request.defines },
    includePaths: [
      ...(request.includePaths ?? []).map((folder) => path.resolve(folder)),
      ...document.includePaths,
      ...(plan.includePaths ?? []),
    ],
    params: { ...usual, ...document.params, ...request.params },
    options: {
      ...optionsFromParams(usual),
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
        // `--param profile.value` may go with an attribute that the project names.
        profileFromParams({ "profile.attribute": document.params["profile.attribute"] ?? "", ...request.params }),
      ]),
    },
    api: document.api.map(withReferenceOptions),
    inventories: [...(plan.inventories ?? []), ...(document.inventories ?? []), ...document.api.flatMap(tagFilesOf)],
    imageLocation: request.imageLocation ? path.resolve(request.imageLocation) : document.imageLocation,
  };
}
