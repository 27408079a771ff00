/** Builds one member, without access to the other members' content. This runs in a worker. */
import { posix } from "node:path";
import { plainText } from "../../ast/text.js";
import { writeMember } from "../../backends/html/portal/member.js";
import type { SearchShare } from "../../backends/html/search/files.js";
import type { LaterLink } from "../../plugin/portal.js";
import type { Context } from "../../plugin/types.js";
import { DiagnosticLog, UsageError } from "../../source/diagnostics.js";
import { SourceReader } from "../../source/reader.js";
import { bringNamedFiles } from "../gates/named-files.js";
import { referencesIn } from "../gates/references.js";
import { guarded } from "../guard.js";
import type { Stamps } from "../last-build.js";
import { loadProject, type Project } from "../load.js";
import { type MadeFile, makeFiles } from "../output.js";
import { finish, readProject } from "../pipeline.js";
import { adoptCheckedInPages, repeatedPages } from "./checked-in-pages.js";
import { claimsOf, clashes, renameContested } from "./claims.js";
import { laterUrl, setAsideDrafts } from "./drafts.js";
import { failure } from "./failure.js";
import type { JobContext, MemberJob, MemberOutcome, MemberSummary } from "./jobs.js";
import {
  correctMenus,
  isToSourcePage,
  missingImages,
  settlePathLinks,
  settleRootedLinks,
  unsettledLinks,
} from "./path-links.js";
import { alignWithAddress, frontOf, gatherDerivedPages, placeDocuments } from "./placement.js";
import type { Member } from "./plan.js";
import { packed } from "./steps.js";
import { targetsIn } from "./targets.js";
import { HTML_NAME, TreeFiles } from "./tree-files.js";

/** Codes of errors that may go away with no change to the sources, so the outcome isn't reused. */
const TRANSIENT_ERRORS = new Set(["internal", "doxygen", "generate"]);
const SEARCHED_DEPTH = 6;

interface Made {
  summary: Omit<MemberSummary, "diagnostics">;
  files: MadeFile[];
  drafts: MadeFile[];
  shares: SearchShare;
}

export async function buildMember(job: MemberJob): Promise<MemberOutcome> {
  let project: Project;
  try {
    project = await loadProject({ ...job.jobContext.request, input: job.member.input });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { ...failure(job.member, error), inputs: stampsUnder(job.member.input), isRepeatable: true };
  }
  const { report, files, registry } = project;
  if (project.portal) throw new UsageError("it lists projects of its own, and a site can't hold a site");
  const made = await make(project, job);
  const { diagnostics } = report;
  const isTransient = diagnostics.some(({ severity, code }) => severity === "error" && TRANSIENT_ERRORS.has(code));
  const hasUnknownInputs = registry.hasPlugins || project.generate?.some(({ inputs }) => inputs.length === 0);
  const common = {
    inputs: [...files.dependencies],
    sources: [...files.sources],
    isRepeatable: !hasUnknownInputs && !isTransient,
  };
  if (!made || report.failed) return { ...common, summary: { diagnostics } };
  const bulk = { drafts: packed(made.drafts), shares: packed(made.shares) };
  return { ...common, files: made.files, bulk, summary: { ...made.summary, diagnostics } };
}

/** Stamps for the contents of a folder with no project, so that the search is repeated only after a change. */
function stampsUnder(input: string): Stamps {
  const files = new SourceReader(new DiagnosticLog());
  files.under(input, SEARCHED_DEPTH);
  return [...files.dependencies];
}

async function make(project: Project, { member, jobContext, rivals }: MemberJob): Promise<Made | undefined> {
  const { settings, report, files } = project;
  const laterLinks: LaterLink[] = [];
  const tree = new TreeFiles(jobContext.settings.root, jobContext.headerFolders, files);
  const ownFolders = placeDocuments(settings, member, tree);
  const hasAdopted = adoptCheckedInPages(project, member, tree, ownFolders);
  const self = { key: member.key, name: member.name ?? member.key };
  settings.portal = {
    title: jobContext.title,
    member: self,
    linkLater: (link) => laterUrl(laterLinks.push(link) - 1),
  };
  const parsed = await readProject(project);
  if (parsed) alignWithAddress(parsed, settings, member);
  const root = parsed && (await finish(parsed, project));
  if (!root || report.failed) return undefined;

  return guarded(report, root.origin, async () => {
    const inCopies = bringNamedFiles(root, project).filter(({ redirect }) => !redirect);
    settlePathLinks(root, { settings, tree, ownFolders, neighbours: jobContext.inputs });
    gatherDerivedPages(root, member);
    const claims = claimsOf(root);
    const yielded = claims.flatMap(([path, copyOf]) => (clashes(copyOf, rivals.get(path)) ? [path] : []));
    renameContested(root, yielded, member.key, report);
    const front = frontOf(root, member);
    self.name = nameOf(member, settings.title ?? plainText(front?.section.title ?? []), jobContext);
    const description = member.listed[0]?.description;
    const pages = targetsIn(root);
    const own = referencesIn(root, settings);
    settleRootedLinks(own, pages, member.inPlace === true);
    const references = [...own.map(({ url, page, origin }) => ({ url, page, origin })), ...inCopies];
    const others = new Set(
      pages.flatMap(({ redirects = [], forwards = {} }) => [...redirects, ...Object.keys(forwards)]),
    );
    const isOwn = (path: string): boolean => path.startsWith(`${member.home}/`) && HTML_NAME.test(path);
    correctMenus(own, pages, (path) => isOwn(path) && !others.has(path) && !tree.fileAt(path));
    const unsearched = hasAdopted ? repeatedPages(root) : undefined;
    const context = contextInSite(project, jobContext);
    const { files: output, shares } = await writeMember(root, { ...self, description }, context, unsearched);
    for (const file of output) if ("copyOf" in file) files.isFile(file.copyOf);
    const copies = new Set(output.map((file) => file.path));
    const pathLinks = [...unsettledLinks(references, pages, copies, tree), ...missingImages(root)];
    const unsettled = pathLinks.flatMap((link) => (isToSourcePage(link) ? [] : link.page));
    const made = setAsideDrafts(await makeFiles(output), new Set(unsettled));
    const links = { laterLinks, pathLinks, drafts: made.drafts.map((draft) => draft.path) };
    const built = { name: self.name, front: front?.address ?? "", pages, claims, yielded, ...links };
    return { summary: { built }, ...made, shares };
  });
}

/** The member's display name. Its title is not used if it is another member's name, as in a theme's sample. */
function nameOf({ name, key }: Member, title: string, { names }: JobContext): string {
  const subject = title.replace(/:.*|^\S+\.(?=\S)/g, "").toLowerCase();
  return name ?? (title && names.every((other) => other.toLowerCase() !== subject) ? title : posix.basename(key));
}

/** The member's context, with the portal's theme and URL in place of its own. */
function contextInSite(project: Project, { settings: portal }: JobContext): Context {
  const {
    editUrl,
    nameLinks = portal.site.nameLinks,
    compilerExplorer = portal.site.compilerExplorer,
  } = project.settings.site;
  for (const file of [portal.site.css, portal.site.logo ?? []].flat()) project.files.admit(file);
  const site = { ...portal.site, nameLinks, compilerExplorer };
  const editing = editUrl === undefined ? { root: portal.root, site } : { site: { ...site, editUrl } };
  return { ...project, settings: { ...project.settings, ...editing } };
}
