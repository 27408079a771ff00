/** The search API for the dialog. `scripts/build.js` bundles this for the browser. */
import type { Catalog, Passage } from "../format.js";
import { namesOf, type PassageName } from "../names.js";
import { type Marked, Matcher } from "./excerpts.js";
import { IndexReader, type Load, projectOf } from "./index-reader.js";
import { parseQuery, type Query } from "./query.js";
import { bestFirst, type Candidate, rank } from "./ranking.js";
import { corrected } from "./spelling.js";

export interface Result {
  /** Relative to the site's root. */
  url: string;
  trail: string[];
  title: Marked;
  excerpt: Marked;
}

const PAGE_SIZE = 20;
/** The most passages to read for one page of results. Those that lack a quoted phrase are skipped. */
const MAX_PASSAGES_READ = 3 * PAGE_SIZE;
/** The bonus for a passage in which all the query's words are close together. */
const NEARNESS_BONUS = 0.35;

/** A matched name with one of these roles is shown instead of the passage's title. */
const SHOWN_ROLES: PassageName["role"][] = ["subject", "defines", "member", "heading"];

/** Opens the index, reading its files through `load`. */
export async function openSearch(load: Load): Promise<Search> {
  return new Search(new IndexReader((await load("projects")) as Catalog, load));
}

class Search {
  constructor(private readonly index: IndexReader) {}

  /** `own` is the key of the reader's project. With `narrowed`, only that project is searched. */
  async find(input: string, own?: string, narrowed = false): Promise<Results> {
    const meant = await corrected(this.index, input, parseQuery(input));
    const query = parseQuery(meant);
    const candidates = await rank(this.index, query, own, narrowed);
    return new Results(this.index, query, candidates, meant === input ? undefined : meant);
  }
}

/** The results of one query, loaded a page at a time. */
class Results {
  readonly #matcher: Matcher;
  readonly #shown = new Set<string>();
  #read = 0;

  constructor(
    private readonly index: IndexReader,
    private readonly query: Query,
    private readonly candidates: Candidate[],
    /** The corrected query, if it differs from the input. */
    readonly correction: string | undefined,
  ) {
    this.#matcher = new Matcher(query);
  }

  get hasMore(): boolean {
    return this.#read < this.candidates.length;
  }

  /** If a file fails to load, the next call tries the same page again. */
  async nextPage(): Promise<Result[]> {
    const found: (Candidate & Result)[] = [];
    let read = this.#read;
    while (read < Math.min(this.candidates.length, this.#read + MAX_PASSAGES_READ) && found.length < PAGE_SIZE / 2) {
      const batch = this.candidates.slice(read, read + PAGE_SIZE);
      read += batch.length;
      found.push(...(await Promise.all(batch.map((candidate) => this.#resultFor(candidate)))).flat());
    }
    this.#read = read;
    return found.sort(bestFirst).filter(({ url }) => !this.#shown.has(url) && this.#shown.add(url));
  }

  async #resultFor(candidate: Candidate): Promise<(Candidate & Result)[]> {
    const matcher = this.#matcher;
    const passage = await this.index.passage(candidate.id);
    if (!passage || !matcher.hasPhrases(`${passage.title} ${passage.text}`)) return [];
    const { title, text } = passage;
    const inText = matcher.bestPlace(text);
    const inTitle = matcher.bestPlace(title);
    const name = this.#nameAskedFor(passage);
    const shown = name && SHOWN_ROLES.includes(name.role) ? name.written : title;
    // A match in the title links to the top of the passage.
    const offset = name?.offset ?? (inTitle.share >= inText.share ? 0 : inText.offset);
    const hash = passage.anchors.findLast(([start]) => start > 0 && start <= offset)?.[1];
    const isNear = Math.max(inText.share, inTitle.share) === 1;
    return [
      {
        ...candidate,
        score: candidate.score * (isNear ? 1 + NEARNESS_BONUS : 1),
        url: hash ? passage.url.split("#")[0] + hash : passage.url,
        trail: [...this.#projectName(candidate), ...passage.trail, ...(name?.offset && shown !== title ? [title] : [])],
        title: matcher.marked(shown),
        excerpt: matcher.excerpt(text, name?.offset || inText.offset),
      },
    ];
  }

  /** The passage's name that the query matches. Prefers one in the query's scope, then the passage's subject. */
  #nameAskedFor(passage: Passage): PassageName | undefined {
    const { parts, whole } = this.query;
    const asked = parts.filter(({ isCode }) => isCode || parts.length === 1);
    const names = namesOf(passage).filter(({ name }) => name === whole || asked.some((part) => part.name === name));
    const inScope = names.find(({ scopes }) =>
      asked.some((part) => part.scopes.length > 0 && part.scopes.at(-1) === scopes.at(-1)),
    );
    return inScope ?? names.find(({ role }) => role === "subject") ?? names[0];
  }

  #projectName({ id }: Candidate): string[] {
    const { projects } = this.index;
    const project = projects[projectOf(id)];
    return project && projects.length > 1 ? [project.name] : [];
  }
}
