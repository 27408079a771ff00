/** Chooses which files of the portal's folder to publish beside the members' pages, and shares them among workers. */
import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import { folderPageOf, type ShownFolder, sourceSearchFiles } from "../../backends/html/portal/source-pages.js";
import type { SourceReader } from "../../source/reader.js";
import { digestOf } from "../../util/cache.js";
import { groupedBy } from "../../util/groups.js";
import { makeFiles } from "../output.js";
import type { JobContext, LinkedFile, WantedFile } from "./jobs.js";
import type { MemberState } from "./members.js";
import type { PortalPlan } from "./plan.js";
import type { Pool } from "./pool.js";
import { PublicSources } from "./public-sources.js";
import type { SiteMap } from "./site-map.js";
import { packed, type Steps } from "./steps.js";
import { languageOfFile, type TreeFiles } from "./tree-files.js";

export const SOURCE_SEARCH_STEP = "search of sources";
const SOURCES_STEP = "sources";
/** Files are published in batches, so that a changed file or a new link repeats only one batch. */
const BATCHES = 32;

export interface PublishedTree {
  batches: Batch[];
  /** Absent if there are no public sources. */
  searchEdition?: string;
}

interface Batch {
  step: string;
  /** A new id for each run of the step. */
  edition: string;
  published: LinkedFile[];
}

export interface PublisherParts {
  states: MemberState[];
  map: SiteMap;
  tree: TreeFiles;
  jobContext: JobContext;
  steps: Steps;
  pool: Pool;
}

/** Checks the cached batches of public sources early. They are most of a tree's files, and seldom change. */
export function checkSourcesAhead(steps: Steps): void {
  for (let batch = 0; batch < BATCHES; batch++) steps.checkAhead(`${SOURCES_STEP} ${batch}`);
}

export class TreePublisher {
  readonly #sources: PublicSources;
  readonly #publicPaths: string;
  readonly #publicDigest: string;

  constructor(
    { members, sourceFolders }: PortalPlan,
    reader: SourceReader,
    private readonly parts: PublisherParts,
  ) {
    const owners = new Map(
      members.map((member) => {
        const state = parts.states.find((each) => each.member === member);
        const name = state?.built?.name ?? member.name ?? member.key;
        return [member, state && { key: member.key, name, address: parts.map.entranceOf(state) }];
      }),
    );
    this.#sources = new PublicSources(sourceFolders, owners, reader);
    this.#publicPaths = [...this.#sources.files.keys()].join("\n");
    this.#publicDigest = digestOf(this.#publicPaths);
  }

  /** Publishes the public sources, and all files that members link to, directly or through other linked files. */
  async publish(): Promise<PublishedTree> {
    const { states, map, tree } = this.parts;
    const sources = [...this.#sources.files.values()].filter(({ path }) => map.lacks(path));
    // A folder of examples may have an index page of its own.
    const ownIndexes = this.#sources.folders.map(({ path }) => folderPageOf(path)).filter((page) => tree.fileAt(page));
    const isFree = (page: string): boolean => !map.has(page) && !ownIndexes.includes(page);
    const folders = this.#sources.folders.filter(({ path }) => isFree(folderPageOf(path)));
    for (const { path } of folders) map.add(folderPageOf(path), []);
    const [batches, searchEdition] = await Promise.all([
      this.#publishAll(SOURCES_STEP, sources, folders),
      this.#index(),
    ]);

    const tried = new Set<string>();
    let wanted = states.flatMap(({ member, built }) => [
      ...(member.inPlace ? [`${member.home}/index.html`] : []),
      ...member.listed.flatMap(({ url }) => url ?? []),
      ...(built?.pathLinks.map(({ path }) => path) ?? []),
    ]);
    wanted.push(...ownIndexes);
    for (let round = 1; wanted.length > 0; round++) {
      const meant = [...new Set(wanted)].map((path) => map.meantBy(path));
      const fresh = [...new Set(meant)].filter((path) => map.lacks(path) && !tried.has(path)).sort();
      for (const path of fresh) tried.add(path);
      const places = fresh.map((path) => (languageOfFile(path) ? this.#sources.placeOf(path) : { path, folders: [] }));
      const added = await this.#publishAll(`linked files ${round}`, places, []);
      batches.push(...added);
      const published = added.flatMap((batch) => batch.published);
      wanted = published.flatMap(({ redirect, links = [] }) => (redirect ? [redirect] : links).map(({ path }) => path));
    }
    return { batches, searchEdition };
  }

  async #publishAll(name: string, files: WantedFile[], folders: ShownFolder[]): Promise<Batch[]> {
    const { map, jobContext, steps, pool } = this.parts;
    const filesByBatch = groupedBy(files, ({ path }) => batchOf(posix.dirname(path)));
    const foldersByBatch = groupedBy(folders, ({ path }) => batchOf(path));
    const batches = await Promise.all(
      [...new Set([...filesByBatch.keys(), ...foldersByBatch.keys()])].map(async (batch): Promise<Batch> => {
        const wanted = (filesByBatch.get(batch) ?? []).map((file) =>
          map.has(file.path) ? { ...file, isCopied: true } : file,
        );
        const own = { wanted, folders: foldersByBatch.get(batch) ?? [] };
        const step = `${name} ${batch}`;
        const done = await steps.run(step, [own, this.#publicDigest], async () => {
          const job = () => ({ jobContext, publicPaths: this.#publicPaths, ...own });
          const { value: published, ...result } = await pool.run("linkedFiles", job);
          return { ...result, value: { published, edition: randomUUID() } };
        });
        return { step, ...done };
      }),
    );
    for (const { published } of batches) for (const file of published) map.addLinked(file);
    return batches;
  }

  async #index(): Promise<string | undefined> {
    const sources = [...this.#sources.files.values()];
    if (sources.length === 0) return undefined;
    const owners = [...new Set(sources.map(({ owner }) => owner?.name))];
    return this.parts.steps.run(SOURCE_SEARCH_STEP, [this.#publicDigest, owners], async () => {
      const [files, shares] = sourceSearchFiles(sources);
      return { value: randomUUID(), files: await makeFiles(files), bulk: { shares: packed(shares) } };
    });
  }
}

function batchOf(folder: string): number {
  let hash = 0;
  for (let index = 0; index < folder.length; index++) hash = (Math.imul(hash, 33) + folder.charCodeAt(index)) >>> 0;
  return hash % BATCHES;
}
