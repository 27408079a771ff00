/** Selects the samples that a commit or a branch can affect, and compares their results with the parent commits. */
import { type Commit, isAnyRead, type Overlay, type Parent } from "../samples/git/staged.js";
import { HeaderChange, isHeader } from "../samples/history/change.js";
import { doubtOverVanished, faultsBeyond, regressionOf } from "../samples/history/regressions.js";
import { addedTo, type PlannedCheck } from "../samples/planning.js";
import { isBlocking, type Result } from "../samples/results.js";
import { type Diagnostic, UsageError } from "../source/diagnostics.js";
import { once } from "../util/once.js";
import { ProjectVersion, type VersionRequest } from "./check-version.js";

export interface Selection {
  checks: PlannedCheck[];
  /** The diagnostics from reading the documents. For a commit, only the new diagnostics. */
  diagnostics: Diagnostic[];
  /** Checks that use only unchanged parts of an edited header. They show whether the header still compiles. */
  probes?: PlannedCheck[];
}

export class CommitReview {
  readonly #comparisons: Comparison[];
  /** The checks that are new or edited relative to every parent. */
  #edited = new Set<PlannedCheck>();

  constructor(
    private readonly version: ProjectVersion,
    commit: Commit,
    request: VersionRequest,
  ) {
    const dependencies = version.project.files.dependencies;
    this.#comparisons = commit.parents.map(
      (parent) => new Comparison(commit, parent, request, isAnyRead(parent.touched, dependencies)),
    );
  }

  /** A merge is checked only for what differs from each of its parents. */
  async select(): Promise<Selection> {
    if (this.#comparisons.some(({ editsDocuments, headers }) => !editsDocuments && !headers.changesCode))
      return { checks: [], diagnostics: [] };
    const all = await this.version.checks();
    let { diagnostics } = this.version.project.report;
    let [checks, edited] = [all, all];
    for (const comparison of this.#comparisons) {
      const added = await comparison.added(all, diagnostics);
      const isAdded = new Set(added.checks);
      diagnostics = added.diagnostics;
      edited = edited.filter((check) => isAdded.has(check));
      checks = checks.filter((check) => isAdded.has(check) || comparison.headers.affects(check));
    }
    this.#edited = new Set(edited);
    const chosen = new Set(checks);
    const isProbe = (check: PlannedCheck) => this.#comparisons.every(({ headers }) => headers.isNear(check));
    return { checks, diagnostics, probes: all.filter((check) => !chosen.has(check) && isProbe(check)) };
  }

  /** Returns the result to report, or `undefined` if the commit is not responsible for it. */
  async review(result: Result): Promise<Result | undefined> {
    const compared = await this.#compare(result);
    if (this.#edited.has(result.check) || (compared && isBlocking(compared))) return compared;
    const hasVanished = (name: string) => this.#comparisons.every(({ headers }) => headers.vanishedNames.has(name));
    return doubtOverVanished(result, hasVanished) ?? compared;
  }

  async #compare(result: Result): Promise<Result | undefined> {
    if (result.status === "passed" && result.depth !== "parsed") return result;
    const isEdited = this.#edited.has(result.check);
    if (result.isAccepted) return isEdited ? result : undefined;
    const regressions: (Result | undefined)[] = [];
    for (const comparison of this.#comparisons) {
      const before = await comparison.resultBefore(result.check, isEdited);
      if (!before) continue;
      const known = before.faults.map(({ id }) => id);
      const isOld = before.status === result.status && faultsBeyond(known, result.faults).length === 0;
      if (isOld && result.faults.length > 0) return undefined;
      regressions.push(regressionOf(result, before, comparison.headers.removedNames));
    }
    const [regression] = regressions;
    if (regression && regressions.every(Boolean))
      return { ...regression, isNew: result.isNew === undefined ? undefined : true, isUnedited: undefined };
    if (isEdited) return result;
    return result.status === "passed" && !result.isNew ? result : undefined;
  }

  close(): void {
    for (const comparison of this.#comparisons) comparison.close();
  }
}

/** Compares a commit with one of its parents. The parent's documents are read only when needed. */
class Comparison {
  readonly headers: HeaderChange;
  readonly #opened: ProjectVersion[] = [];

  constructor(
    private readonly commit: Commit,
    private readonly parent: Parent,
    private readonly request: VersionRequest,
    readonly editsDocuments: boolean,
  ) {
    const textIn = (version: Overlay, file: string) => version.read(file)?.toString("latin1");
    const edits = parent.touched
      .filter(isHeader)
      .map((file) => ({ before: textIn(parent.before, file), after: textIn(commit.overlay, file) }));
    const allHeaders = () => commit.tracked().flatMap((file) => (isHeader(file) && textIn(commit.overlay, file)) || []);
    this.headers = new HeaderChange(edits, allHeaders);
  }

  /** Returns the checks and diagnostics that are new or changed since the parent. */
  async added(checks: PlannedCheck[], diagnostics: Diagnostic[]): Promise<Selection> {
    if (!this.editsDocuments) return { checks: [], diagnostics: [] };
    const earlier = await this.#earlier();
    if (!earlier) return { checks, diagnostics };
    return {
      checks: addedTo(await earlier.plan(), checks, (check) => check.fingerprint()),
      diagnostics: addedTo(earlier.project.report.diagnostics, diagnostics, (it) => `${it.code} ${it.message}`),
    };
  }

  /** Runs the parent's check of the same text or imported file. Skipped if only the surrounding page changed. */
  async resultBefore(check: PlannedCheck, isEdited: boolean): Promise<Result | undefined> {
    const imported = check.samples[0]?.importedFrom;
    if (isEdited && !imported && !this.headers.affects(check)) return undefined;
    const earlier = await this.#earlier();
    const candidates = ((await earlier?.plan()) ?? []).filter(({ text, samples, origin }) =>
      imported
        ? samples[0]?.importedFrom === imported
        : text === check.text && (!isEdited || origin.file === check.origin.file),
    );
    const similarity = (candidate: PlannedCheck) =>
      Number(candidate.fingerprint() === check.fingerprint()) * 4 +
      Number(candidate.origin.file === check.origin.file) * 2 +
      1 / (1 + Math.abs(candidate.origin.line - check.origin.line));
    const [candidate] = candidates.sort((a, b) => similarity(b) - similarity(a));
    return candidate && earlier?.run(candidate).catch(unlessUsageError);
  }

  close(): void {
    for (const version of this.#opened) version.close();
  }

  readonly #earlier = once(async (): Promise<ProjectVersion | undefined> => {
    const same = await this.#open(this.parent.before);
    // The commit may have renamed the project.
    return (await same?.plan())?.length ? same : ((await this.#open(this.parent.renamed())) ?? same);
  });

  /** Returns `undefined` if the project does not exist in this version. */
  async #open(overlay: Overlay): Promise<ProjectVersion | undefined> {
    try {
      const version = await ProjectVersion.open({ ...this.request, overlay, generate: false }, this.commit);
      this.#opened.push(version);
      await version.plan();
      return version;
    } catch (error) {
      return unlessUsageError(error);
    }
  }
}

/** A parent that can't be checked has no results to compare with. */
function unlessUsageError(error: unknown): undefined {
  if (error instanceof UsageError) return undefined;
  throw error;
}
