/** Looks terms and passages up in the files of the index, and loads each file when it's first needed. */
import {
  bucketOf,
  type Catalog,
  decodePostings,
  NAME_MARK,
  type Passage,
  type ProjectInfo,
  type Shard,
} from "../format.js";

/** Loads the data of one index file. */
export type Load = (name: string) => Promise<unknown>;

/** Identifies a passage across all projects of the site. */
export type PassageId = number;

export type Weights = Map<PassageId, number>;

const PASSAGES_PER_PROJECT = 2 ** 20;

export function projectOf(id: PassageId): number {
  return Math.floor(id / PASSAGES_PER_PROJECT);
}

/** One project's entry for a term. The postings are decoded on demand. */
export interface Line {
  /** A stem, or a whole name. */
  term: string;
  /** Set only for a name. */
  scopes?: string[];
  weights(): [PassageId, number][];
}

export class IndexReader {
  readonly #files = new Map<string, Promise<unknown>>();
  readonly passageCount: number;

  constructor(
    private readonly catalog: Catalog,
    private readonly load: Load,
  ) {
    this.passageCount = catalog.projects.flatMap(({ chunks }) => chunks).reduce((sum, count) => sum + count, 0);
  }

  get projects(): ProjectInfo[] {
    return this.catalog.projects;
  }

  /**
   * The terms and names that start with `prefix`: `SHORTEST_PREFIX` characters or more, or a whole term and a space.
   */
  async linesFrom(prefix: string): Promise<Line[]> {
    const shard = await this.#file<Shard>(`terms/${bucketOf(prefix) % this.catalog.shards}`);
    return shard.flatMap(([project, lines]) =>
      lines
        .split("\n")
        .filter((line) => line.startsWith(prefix))
        .map((line) => lineOf(line, project)),
    );
  }

  /** Returns `undefined` if the browser has cached index files from an earlier build that do not match. */
  async passage(id: PassageId): Promise<Passage | undefined> {
    const { key, chunks = [] } = this.projects[projectOf(id)] ?? {};
    let position = id % PASSAGES_PER_PROJECT;
    for (const [number, count] of chunks.entries()) {
      if (position < count) return (await this.#file<Passage[]>(`text/${key}/${number}`))[position];
      position -= count;
    }
    return undefined;
  }

  async words(): Promise<string[]> {
    return (await this.#file<string>("words")).split(" ");
  }

  /** Loads a file once. A failed load is retried on the next call. */
  #file<Data>(name: string): Promise<Data> {
    const file = this.#files.get(name) ?? this.load(name);
    this.#files.set(name, file);
    file.catch(() => this.#files.delete(name));
    return file as Promise<Data>;
  }
}

function lineOf(line: string, project: number): Line {
  const space = line.indexOf(" ");
  const [term = "", scopes] = line.slice(0, space).split(NAME_MARK);
  const first = project * PASSAGES_PER_PROJECT;
  return {
    term,
    scopes: scopes?.split("/").filter(Boolean),
    weights: () => decodePostings(line.slice(space + 1)).map(([passage, weight]) => [first + passage, weight]),
  };
}
