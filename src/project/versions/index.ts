/** `bdoc build --versions`: one site with a folder for each of several Git refs. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { ASSETS } from "../../backends/html/addresses.js";
import { LATEST } from "../../backends/html/versioned-page.js";
import { gitPath, workTreeOf } from "../../samples/git/repository.js";
import { UsageError } from "../../source/diagnostics.js";
import { digestOf } from "../../util/cache.js";
import { withCleanUp } from "../../util/interrupts.js";
import { type OutputUpdate, updateOutput } from "../gates/removed.js";
import { statedSettings } from "../load.js";
import { defaultOutput } from "../output.js";
import type { ProjectRequest } from "../request.js";
import { documentedNamesIn, NameHistory } from "./added-names.js";
import { CommitBuilder, type CommitOutcome } from "./commit-builder.js";
import { latestOf, oldestFirst } from "./order.js";
import { type Version, versionsNamed } from "./refs.js";
import { HOST_FILES, sharedFiles, VERSIONS_LIST } from "./shared-files.js";
import {
  type BuiltSite,
  copySite,
  isIntact,
  pathsOf,
  recordsIn,
  type VersionRecord,
  writeRecord,
} from "./version-folder.js";

export interface VersionResult {
  version: Version;
  /** `copied`: from another ref of the same commit. `kept`: already in the output, and not named in this run. */
  state: "built" | "copied" | "up to date" | "kept" | "failed";
}

export interface VersionsBuilt {
  output: string;
  results: VersionResult[];
  /** Absent if no version could be built. */
  latest?: Version;
  written: number;
}

/** Called after each commit's build, while its sources are still on disk. */
export type VersionObserver = (version: Version, outcome: CommitOutcome) => void;

const RESERVED = [LATEST, ASSETS, VERSIONS_LIST, "index.html", ...HOST_FILES];

export async function buildVersions(
  patterns: string[],
  request: ProjectRequest,
  observe: VersionObserver,
): Promise<VersionsBuilt> {
  if ((request.format ?? "html") !== "html") throw new UsageError("--versions makes only a site");
  const { root, plan, report } = await statedSettings(request);
  // Ignore missing files: the sources that the settings name may be generated, or exist only in other commits.
  const fault = report.diagnostics.find(({ severity, code }) => severity === "error" && code !== "missing-file");
  if (fault) throw new UsageError(`${fault.origin.file}:${fault.origin.line}: ${fault.message}`);
  if (request.safe && request.output === undefined) throw new UsageError("with --safe, name the output folder with -o");
  const output = path.resolve(request.output ?? plan?.output ?? defaultOutput(root));
  const repository = workTreeOf(root);
  const named = versionsNamed(patterns, repository);
  const scratch = gitPath(mkdtempSync(path.join(tmpdir(), "bdoc-versions-")));
  const removeScratch = (): void => rmSync(scratch, { recursive: true, force: true });
  return withCleanUp(removeScratch, () => {
    const builder = new CommitBuilder(
      repository,
      { ...request, input: request.input ?? root },
      plan?.site?.url,
      scratch,
    );
    const build = { format: "html", source: VERSIONS_LIST, title: "versions", front: "index.html" };
    return updateOutput({ folder: output, build, force: request.force }, (update) =>
      new VersionedSite(update, builder, observe).bringUpToDate(named),
    );
  });
}

class VersionedSite {
  /** By folder. */
  readonly #records: Map<string, VersionRecord>;
  readonly #history = new NameHistory();
  /** The "added in" marks of each intact version, by its folder. */
  readonly #marks = new Map<string, Map<string, string>>();

  constructor(
    private readonly update: OutputUpdate,
    private readonly builder: CommitBuilder,
    private readonly observe: VersionObserver,
  ) {
    this.#records = new Map(recordsIn(update.folder).map((record) => [record.folder, record]));
  }

  async bringUpToDate(named: Version[]): Promise<VersionsBuilt> {
    const kept = [...this.#records.values()].filter(({ name }) => named.every((version) => version.name !== name));
    const versions = oldestFirst([...named, ...kept]);
    requireOwnFolders(versions);
    const results: VersionResult[] = [];
    for (const version of versions) {
      const state = named.includes(version) ? await this.#update(version) : this.#keep(version, "kept");
      results.push({ version, state });
    }
    const latest = this.#finish(oldestFirst([...this.#records.values()]));
    return { output: this.update.folder, results, latest, written: this.update.written };
  }

  async #update(version: Version): Promise<VersionResult["state"]> {
    const { flags } = this.builder;
    const own = this.#records.get(version.folder);
    const same = [own ?? [], [...this.#records.values()]]
      .flat()
      .find((record) => record.commit === version.commit && record.flags === flags && this.#isIntact(record));
    if (same) {
      this.#place(version, this.#siteOf(same), flags, same === own ? own : undefined);
      return same === own ? "up to date" : "copied";
    }
    const outcome = await this.builder.build(version);
    this.observe(version, outcome);
    if (!outcome.site) return this.#keep(version, "failed");
    // A site of several projects is written even if some failed. Empty flags make the next run build it again.
    this.#place(version, outcome.site, outcome.report.failed ? "" : flags);
    return outcome.report.failed ? "failed" : "built";
  }

  /** Keeps the version's existing output. */
  #keep({ folder }: Version, state: VersionResult["state"]): VersionResult["state"] {
    const record = this.#records.get(folder);
    if (record && this.#isIntact(record)) this.#place(record, this.#siteOf(record), record.flags, record);
    return state;
  }

  /** Copies the site into the version's folder and writes its record. `present` is set if it's already there. */
  #place(version: Version, site: BuiltSite, flags: string, present?: VersionRecord): void {
    const { name, folder, commit, time, isTag } = version;
    const names = documentedNamesIn(site.folder, site.files);
    const marks = this.#history.add(version, names);
    this.#marks.set(folder, marks);
    const marksDigest = digestOf([...marks]);
    const contents =
      present?.marks === marksDigest
        ? present.contents
        : copySite(site, { name, folder, isAlias: false, marks }, folder, this.update);
    const record = { name, folder, commit, time, isTag, flags, marks: marksDigest, contents, files: site.files };
    writeRecord(record, names, this.update);
    this.#records.set(folder, record);
  }

  #finish(records: VersionRecord[]): Version | undefined {
    const latest = latestOf(records.filter(({ folder }) => this.#marks.has(folder)));
    if (!latest) return undefined;
    const { name, folder, files } = latest;
    const marks = this.#marks.get(folder) ?? new Map();
    copySite(this.#siteOf(latest), { name, folder, isAlias: true, marks }, LATEST, this.update);
    const shared = sharedFiles(records, latest, this.update.folder);
    this.update.put(shared);
    this.update.finish([
      ...records.flatMap(pathsOf),
      ...files.map((file) => `${LATEST}/${file}`),
      ...shared.map((file) => file.path),
    ]);
    return latest;
  }

  #siteOf({ folder, files }: VersionRecord): BuiltSite {
    return { folder: path.join(this.update.folder, folder), files };
  }

  #isIntact(record: VersionRecord): boolean {
    return isIntact(record, this.update.folder);
  }
}

/** Throws if two versions need the same folder. Case is ignored, as it is by some file systems. */
function requireOwnFolders(versions: Version[]): void {
  const holders = new Map(RESERVED.map((name) => [name, "the site itself"]));
  for (const { name, folder } of versions) {
    const holder = holders.get(folder.toLowerCase());
    if (holder) throw new UsageError(`${name} and ${holder} both need "${folder}"; leave the ref out with "!${name}"`);
    holders.set(folder.toLowerCase(), name);
  }
}
