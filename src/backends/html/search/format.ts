/**
 * The files of the search index, which the build writes and the browser reads. They stand under `search/` in the assets:
 *
 * - `projects`: a `ProjectInfo` for each project. A site of one book has one.
 * - `terms/N`: a `Shard` of the inverted index. A query loads one for each of its words.
 * - `text/KEY/N`: a chunk of a project's `Passage`s. A result loads the one that it's shown from.
 * - `words`: known words, the commonest first, for correcting a query that finds nothing.
 */

/** How a key relates to its section. */
export type KeyRole = "project" | "subject" | "defines" | "member" | "declares" | "heading" | "term";

/** A section without its subsections, or a part of a long one. Offsets refer to `text`. */
export interface Passage {
  url: string;
  title: string;
  /** The titles of the enclosing sections. */
  trail: string[];
  text: string;
  /** The anchors inside the section, to which a result can link. */
  anchors: [offset: number, hash: string][];
  keys: [offset: number, key: string, role: KeyRole][];
}

export interface ProjectInfo {
  key: string;
  name: string;
  description?: string;
  /** How many passages each chunk holds. */
  chunks: number[];
}

export interface Catalog {
  shards: number;
  projects: ProjectInfo[];
}

/** Each line is a term, a space and its encoded postings. `project` is an index into the catalog. */
export type Shard = [project: number, lines: string][];

/** The key of the list of projects, in a site that has several. */
export const FRONT_KEY = "_front";

/** A term's bucket, modulo the number of shards, is its shard. */
export const BUCKETS = 256;

/** Terms with the same prefix of this length share a bucket, so a partly typed word can be found. */
export const SHORTEST_PREFIX = 3;

/** The term for a name is the name, this mark, and its scopes with `/` between them. */
export const NAME_MARK = "\t";

export function bucketOf(term: string): number {
  let hash = 0;
  // White space ends a short term.
  for (let index = 0; index < SHORTEST_PREFIX && term.charAt(index) > " "; index++)
    hash = Math.imul(hash ^ term.charCodeAt(index), 0x9e3779b1);
  return (hash >>> 16) % BUCKETS;
}

/** Flat pairs of a passage's number and the term's weight in it (0 to 1), in ascending order of passage. */
export type Postings = number[];

const WEIGHT_STEPS = 36;

/** Each posting is a base-36 number: the gap from the previous passage, then one digit for the weight. */
export function encodePostings(postings: Postings): string {
  const numbers: string[] = [];
  for (let index = 0, before = 0; index < postings.length; index += 2) {
    const passage = postings[index] ?? 0;
    const step = Math.min(Math.floor((postings[index + 1] ?? 0) * WEIGHT_STEPS), WEIGHT_STEPS - 1);
    numbers.push(((passage - before) * WEIGHT_STEPS + step).toString(36));
    before = passage;
  }
  return numbers.join(" ");
}

export function decodePostings(encoded: string): [passage: number, weight: number][] {
  let passage = 0;
  return encoded.split(" ").map((digits) => {
    const number = Number.parseInt(digits, 36);
    passage += Math.floor(number / WEIGHT_STEPS);
    return [passage, ((number % WEIGHT_STEPS) + 0.5) / WEIGHT_STEPS];
  });
}
