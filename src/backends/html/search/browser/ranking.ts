/** Ranks the passages that match a query, using only the inverted index. */
import { FRONT_KEY, type ProjectInfo } from "../format.js";
import { pairOf, stemOf, termsOf, tokensOf } from "../words.js";
import { type IndexReader, type PassageId, projectOf, type Weights } from "./index-reader.js";
import { type NameMatches, nameMatches, namesOfProject, partWeights, raise, wordWeights } from "./matching.js";
import type { Part, Query } from "./query.js";

export interface Candidate {
  id: PassageId;
  score: number;
  /** Whether the passage documents the queried C++ name. These rank above passages that only mention it. */
  isReference: boolean;
}

/** The weight that a word gives every passage of a project whose name or description contains the word. */
const CONTEXT = { name: 0.8, description: 0.35 };
/** Factors for a name match: `alone` if the part is the whole query or is code, else `amongWords`. */
const NAME_FACTOR = { alone: 2, amongWords: 0.2 };
/** The factor for two query words that are adjacent in a title. */
const PAIR_FACTOR = 0.8;
/** A name with less weight than this, such as an index term, doesn't make its passage a reference. */
const MIN_REFERENCE_WEIGHT = 0.26;
/** The bonus for a passage that mentions the query's scope. */
const SCOPE_BONUS = 0.3;
/** The bonus for the project that matches the query most, since many may have a name such as `shared_ptr`. */
const AUTHORITY_BONUS = 0.6;
/** The bonus for the reader's current project, unless the query has a scope. */
const OWN_BONUS = 0.7;
/** The penalty for each earlier result from the same project, so that no project fills the first screen. */
const REPEAT_PENALTY = 0.1;
const MAX_REPEATS = 4;

interface PartMatches {
  part: Part;
  mentions: Weights;
  names: NameMatches;
  /** The part's share of the query's weight, by inverse document frequency. */
  importance: number;
  /** The `CONTEXT` weight for each project. */
  context: number[];
}

export function bestFirst(a: Candidate, b: Candidate): number {
  return Number(b.isReference) - Number(a.isReference) || b.score - a.score;
}

/** `own` is the key of the reader's project. With `narrowed`, only that project is searched. */
export async function rank(index: IndexReader, query: Query, own?: string, narrowed = false): Promise<Candidate[]> {
  const { parts } = query;
  const scopes = parts.flatMap((part) => part.scopes.slice(-1));
  const [matches, titles, pairs, scopeMentions] = await Promise.all([
    matchParts(index, parts),
    wholeMatches(index, query),
    pairMatches(index, parts),
    Promise.all(scopes.map((scope) => wordWeights(index, scope))),
  ]);
  const found = matches.flatMap(({ mentions, names }) => [mentions, names.exact, names.near]);
  const ids = new Set([...found, titles].flatMap((weights) => [...weights.keys()]));
  const isOwn = (id: PassageId): boolean => index.projects[projectOf(id)]?.key === own;

  const candidates = [...ids]
    .filter((id) => !narrowed || isOwn(id))
    .map((id) => {
      const inScope = Math.max(0, ...scopeMentions.map((mentions) => mentions.get(id) ?? 0));
      const score = scoreOf(id, matches) * (1 + SCOPE_BONUS * inScope) + (titles.get(id) ?? 0) + (pairs.get(id) ?? 0);
      const isReference = matches.every(
        ({ part, names }) => part.isCode && (names.exact.get(id) ?? 0) >= MIN_REFERENCE_WEIGHT,
      );
      return { id, score, isReference };
    });
  const authority = authorityOf(index.projects, candidates);
  for (const candidate of candidates) {
    candidate.score *= 1 + AUTHORITY_BONUS * (authority[projectOf(candidate.id)] ?? 0);
    if (scopes.length === 0 && isOwn(candidate.id)) candidate.score *= 1 + OWN_BONUS;
  }
  return spreadOverProjects(candidates.sort(bestFirst)).sort(bestFirst);
}

async function matchParts(index: IndexReader, parts: Part[]): Promise<PartMatches[]> {
  const matches = await Promise.all(
    parts.map(async (part, position): Promise<PartMatches> => {
      // "lock free" finds `lockfree` and `lock_free` too.
      const pairs = [parts[position - 1]?.name.concat(part.name), parts[position + 1]?.name.replace(/^/, part.name)];
      const joined = pairs.filter((pair) => pair !== undefined);
      const [mentions, names, ...inPairs] = await Promise.all([
        partWeights(index, part),
        nameMatches(index, part),
        ...joined.map((pair) => wordWeights(index, pair)),
      ]);
      for (const weights of inPairs) for (const [id, weight] of weights) raise(mentions, id, weight);
      const importance =
        mentions.size + names.exact.size === 0 ? 0 : Math.log(1 + index.passageCount / (mentions.size + 1));
      const context = index.projects.map((project) => contextWeight(project, [part.name, ...joined].map(stemOf)));
      return { part, mentions, names, importance, context };
    }),
  );
  const total = matches.reduce((sum, { importance }) => sum + importance, 0) || 1;
  return matches.map((match) => ({ ...match, importance: match.importance / total || Number(parts.length === 1) }));
}

/** For a query of several words, the passages whose title or name is the whole query. */
async function wholeMatches(index: IndexReader, { parts, whole }: Query): Promise<Weights> {
  if (parts.length === 0 || parts.some(({ name, scopes }) => name === whole || scopes.length > 0)) return new Map();
  const { exact, near } = await nameMatches(index, { name: whole, scopes: [], isOpen: false });
  return new Map([...near, ...exact]);
}

/** The passages whose title contains two adjacent words of the query, in the same order. */
async function pairMatches(index: IndexReader, parts: Part[]): Promise<Weights> {
  const pairs = parts.slice(1).map(({ name }, position) => pairOf(parts[position]?.name ?? "", name));
  const lines = await Promise.all(pairs.map((pair) => index.linesFrom(`${pair} `)));
  const weights: Weights = new Map();
  for (const [id, weight] of lines.flat().flatMap((line) => line.weights()))
    weights.set(id, (weights.get(id) ?? 0) + (PAIR_FACTOR * weight) / pairs.length ** 2);
  return weights;
}

function contextWeight(project: ProjectInfo, stems: string[]): number {
  const has = (terms: string[]): boolean => stems.some((stem) => terms.includes(stem));
  if (project.key === FRONT_KEY) return 0;
  if (has(namesOfProject(project).map(stemOf))) return CONTEXT.name;
  return has(tokensOf(`${project.name} ${project.description ?? ""}`).flatMap(termsOf)) ? CONTEXT.description : 0;
}

/** A passage may lack some parts, but its score is multiplied by the square of the share that it has. */
function scoreOf(id: PassageId, matches: PartMatches[]): number {
  let score = 0;
  let covered = 0;
  for (const { part, mentions, names, importance, context } of matches) {
    const isAlone = matches.length === 1;
    const name = Math.max(names.exact.get(id) ?? 0, names.near.get(id) ?? 0);
    const own = mentions.get(id) ?? 0;
    const given = isAlone ? 0 : (context[projectOf(id)] ?? 0);
    const weight = own + given * (1 - own) + name * NAME_FACTOR[isAlone || part.isCode ? "alone" : "amongWords"];
    score += importance * weight;
    if (weight > 0) covered += importance;
  }
  return score * covered ** 2;
}

/** For each project, how much matching content it has, from 0 to 1. */
function authorityOf(projects: ProjectInfo[], candidates: Candidate[]): number[] {
  const sums = projects.map(() => 0);
  for (const { id, score } of candidates) sums[projectOf(id)] = (sums[projectOf(id)] ?? 0) + Math.min(score, 1) ** 2;
  // Normalise by size, because a large book matches more of any query.
  const shares = projects.map(({ chunks }, project) => (sums[project] ?? 0) / Math.sqrt(chunks.length + 1));
  const most = Math.max(...shares) || 1;
  return projects.map(({ key }, project) => (key === FRONT_KEY ? 1 : (shares[project] ?? 0) / most));
}

function spreadOverProjects(ordered: Candidate[]): Candidate[] {
  const seen = new Map<number, number>();
  for (const candidate of ordered) {
    const repeats = seen.get(projectOf(candidate.id)) ?? 0;
    seen.set(projectOf(candidate.id), repeats + 1);
    candidate.score *= (1 - REPEAT_PENALTY) ** Math.min(repeats, MAX_REPEATS);
  }
  return ordered;
}
