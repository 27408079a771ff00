/** Runs `bdoc check` on one project, or on each project of a site. */
import { existsSync } from "node:fs";
import path from "node:path";
import { BASELINE_NAME, Baseline } from "../samples/baseline.js";
import { gitPath } from "../samples/git/repository.js";
import { type Commit, pendingCommit, wasEverCommitted } from "../samples/git/staged.js";
import { recordMarks } from "../samples/marks.js";
import { checksAt, type PlannedCheck, shardOf } from "../samples/planning.js";
import { forEachAtOnce, isBlocking, outcomesOf, type Result } from "../samples/results.js";
import { type Diagnostic, DiagnosticLog, MissingProject, UsageError } from "../source/diagnostics.js";
import { type Origin, startOf } from "../source/origin.js";
import { writeAtomically } from "../util/stored.js";
import { CommitReview, type Selection } from "./check-commit.js";
import { ProjectVersion, type VersionRequest } from "./check-version.js";
import { FolderLock } from "./gates/folder-lock.js";
import type { Project } from "./load.js";
import { chosenMembers } from "./portal/choice.js";

export interface CheckRequest extends VersionRequest {
  /** Read the index, and check only what the next commit can affect. */
  staged?: boolean;
  /** Check only what the changes since this branch or commit can affect. */
  since?: string;
  /** Check only the sample at this place. */
  at?: Pick<Origin, "file" | "line">;
  /** Check only the samples that this file contains or imports, and not those in the files that it includes. */
  within?: string;
  /** Doubtful samples make the run fail. */
  failsOnDoubt?: boolean;
  baseline?: string;
  updateBaseline?: boolean;
  ignoresBaseline?: boolean;
  shard?: { index: number; count: number };
}

/** Receives the events of a check while it runs. */
export interface CheckListener {
  /** Called before the first result of each project. */
  onProject(project: Project, diagnostics: Diagnostic[]): void;
  onNote(note: string): void;
  /** Called when a check ends. `position` is its index in reading order. No result if a commit is not responsible. */
  onResult(result: Result | undefined, position: number, total: number): void;
}

export interface Checked {
  /** The request that was used for this project. */
  request: CheckRequest;
  /** In reading order. */
  results: Result[];
  baselineWritten?: string;
}

/** Checks the requested project. If that is a site of several projects, it then checks each project separately. */
export async function* checkProjects(asked: CheckRequest, listener: CheckListener): AsyncGenerator<Checked> {
  const commit = asked.staged || asked.since !== undefined ? pendingCommit(process.cwd(), asked) : undefined;
  const request = commit ? { ...withGitPaths(asked), overlay: commit.overlay } : asked;
  const version = await openUnlessRemoved(request, commit);
  if (!version) return listener.onNote(`No samples were checked, as ${asked.input ?? "this folder"} has no docs now`);
  yield await checkProject(version, request, commit, listener);
  const { portal, check: siteSettings, report } = version.project;
  if (!portal || report.failed) return;
  for (const { input, key } of chosenMembers(portal, request.only)) {
    const member = { ...request, input, config: undefined, only: undefined, siteSettings, shared: portal.shared };
    const own = commit ? withGitPaths(member) : member;
    try {
      yield await checkProject(await ProjectVersion.open(own, commit), own, commit, listener);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      const log = new DiagnosticLog();
      log.error(startOf(input), "project", `can't check ${key}: ${error.message}`);
      listener.onProject(version.project, log.diagnostics);
    }
  }
}

/** A commit may remove the last document. The hook must not reject that commit or later commits. */
async function openUnlessRemoved(request: CheckRequest, commit?: Commit): Promise<ProjectVersion | undefined> {
  const input = path.resolve(request.input ?? ".");
  if (commit?.overlay.get(input) === null) return undefined;
  try {
    return await ProjectVersion.open(request, commit);
  } catch (error) {
    if (error instanceof MissingProject && commit && wasEverCommitted(commit, input)) return undefined;
    throw error;
  }
}

async function checkProject(
  version: ProjectVersion,
  request: CheckRequest,
  commit: Commit | undefined,
  listener: CheckListener,
): Promise<Checked> {
  const { project } = version;
  // An error in a site's own settings prevents all its projects from being checked, so it is reported even if old.
  const review = commit && !project.portal ? new CommitReview(version, commit, request) : undefined;
  try {
    const { checks, diagnostics, probes = [] } = (await review?.select()) ?? (await selectAll(version, request));
    listener.onProject(project, diagnostics);
    const chosen = request.shard ? shardOf(checks, request.shard) : checks;
    if (!version.tree || (review && chosen.length + probes.length === 0 && !request.updateBaseline))
      return { request, results: [] };

    const planned = await version.plan();
    const baseline = request.ignoresBaseline ? undefined : openBaseline(project, request);
    const isUpdate = request.updateBaseline && !project.report.failed;
    const compare = baseline?.comparer(planned);
    const rawResults: Result[] = [];
    const judge = async (check: PlannedCheck): Promise<Result | undefined> => {
      const result = await version.run(check);
      rawResults.push(result);
      // The hook prints only problems.
      if (!review) for (const note of version.takeNotes()) listener.onNote(note);
      if (isUpdate) return { ...result, isNew: false, isAccepted: true };
      const compared = compare?.(result) ?? result;
      const reviewed = review ? await review.review(compared) : compared;
      return (
        reviewed && { ...reviewed, isStrictError: request.failsOnDoubt && reviewed.doubtful && !reviewed.isAccepted }
      );
    };

    const results = await judgeAll(chosen, judge, listener);
    if (!results.some(showsIfHeadersCompile)) results.push(...(await runProbes(probes, judge, listener)));
    if (project.settings.cache && request.run) recordMarks(project.settings.cache, outcomesOf(rawResults));
    if (!isUpdate) return { request, results };
    return { request, results, baselineWritten: await updateBaseline(project, request, rawResults, planned) };
  } finally {
    review?.close();
    version.close();
  }
}

async function selectAll(version: ProjectVersion, { at, within }: CheckRequest): Promise<Selection> {
  const checks = (await version.checks()).filter(({ origin }) => within === undefined || isWrittenIn(within, origin));
  return { checks: at ? checksAt(checks, at) : checks, diagnostics: version.project.report.diagnostics };
}

function isWrittenIn(wanted: string, { file, via }: Origin): boolean {
  return file === wanted || (via !== undefined && via.how !== "included" && isWrittenIn(wanted, via.from));
}

type Judge = (check: PlannedCheck) => Promise<Result | undefined>;

async function judgeAll(checks: PlannedCheck[], judge: Judge, listener: CheckListener): Promise<Result[]> {
  const results: (Result | undefined)[] = [];
  await forEachAtOnce([...checks.entries()], async ([position, check]) => {
    results[position] = await judge(check);
    listener.onResult(results[position], position, checks.length);
  });
  return results.filter((result) => result !== undefined);
}

/** An edit can break a whole header. Runs probes until one passes or fails, and returns the failure, if any. */
async function runProbes(probes: PlannedCheck[], judge: Judge, listener: CheckListener): Promise<Result[]> {
  for (const probe of probes) {
    const result = await judge(probe);
    if (!result || !showsIfHeadersCompile(result)) continue;
    if (!isBlocking(result)) break;
    listener.onResult(result, 0, 1);
    return [result];
  }
  return [];
}

function showsIfHeadersCompile(result: Result): boolean {
  return isBlocking(result) || (result.status === "passed" && result.check.kind !== "synopsis");
}

function withGitPaths(request: CheckRequest): CheckRequest {
  const [input, config, baseline] = [request.input, request.config, request.baseline].map(
    (file) => file && gitPath(file),
  );
  return { ...request, input, config, baseline };
}

function baselineFile({ settings }: Project, { baseline }: CheckRequest): string {
  return path.resolve(baseline ?? path.join(settings.root, BASELINE_NAME));
}

function openBaseline(project: Project, request: CheckRequest): Baseline | undefined {
  const file = baselineFile(project, request);
  if (!existsSync(file) && request.baseline === undefined && !request.updateBaseline) return undefined;
  const accepted = new Baseline(file, (source) => existsSync(source) && !project.files.dependencies.has(source));
  if (existsSync(file) || !request.updateBaseline) accepted.read(request.overlay?.get(file));
  return accepted;
}

/** Writes the baseline and returns its path. It is read again under a lock, as other shards may have changed it. */
async function updateBaseline(
  project: Project,
  request: CheckRequest,
  results: Result[],
  planned: PlannedCheck[],
): Promise<string> {
  const file = baselineFile(project, request);
  const lock = await FolderLock.take(path.dirname(file));
  try {
    const latest = openBaseline(project, { ...request, overlay: undefined }) as Baseline;
    writeAtomically(file, latest.updated(results, planned));
  } finally {
    lock.release();
  }
  return file;
}
