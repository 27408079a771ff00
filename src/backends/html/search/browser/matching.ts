/** Finds the passages that match one part of a query, by their words or by their name. */
import { type ProjectInfo, SHORTEST_PREFIX } from "../format.js";
import { combinedNameWeight } from "../names.js";
import { isPair, joinedName, stemOf } from "../words.js";
import { type IndexReader, type Line, type PassageId, projectOf, type Weights } from "./index-reader.js";
import type { Part } from "./query.js";

/** Weight factors for a prefix match, and for a name whose words occur separately. */
const PREFIX_SHARE = 0.6;
const SCATTERED_SHARE = 0.6;
/** A stem is at most this much shorter than the word that is being typed. */
const LONGEST_ENDING = 4;

/** Weight factors for how well a name's scopes match those of the query. */
const SCOPE_FIT = { same: 3, sameProject: 2.8, within: 1.8, unknown: 1, outermostOnly: 0.6, other: 0.25 };
/** For a query with no scope, the penalty for each scope of a name beyond the first two. */
const NESTING_PENALTY = 0.12;
/** The factor for a name that is also its project's name. */
const PROJECT_NAME_FACTOR = 1.25;

export function raise(weights: Weights, id: PassageId, weight: number): void {
  if (weight > (weights.get(id) ?? 0)) weights.set(id, weight);
}

/** The passages that contain any form of `word` or, if `isOpen`, a word that starts with it. */
export async function wordWeights(index: IndexReader, word: string, isOpen = false): Promise<Weights> {
  const stem = stemOf(word);
  const isPrefix = isOpen && word.length >= SHORTEST_PREFIX;
  const lines = await index.linesFrom(`${stem} `);
  if (isPrefix) {
    const near = await index.linesFrom(word.slice(0, Math.max(word.length - LONGEST_ENDING, SHORTEST_PREFIX)));
    // A partial word such as "conversio" matches no stem, but starts with the stem of "conversion".
    const isPassed = (term: string): boolean => lines.length === 0 && term.length > 4 && word.startsWith(term);
    const fits = (term: string): boolean => term !== stem && (term.startsWith(word) || isPassed(term));
    for (const line of near) if (!line.scopes && !isPair(line.term) && fits(line.term)) lines.push(line);
  }
  const weights: Weights = new Map();
  for (const line of lines) {
    const share = line.term === stem ? 1 : prefixShare(word, line.term);
    for (const [id, weight] of line.weights()) raise(weights, id, share * weight);
  }
  return weights;
}

function prefixShare(typed: string, term: string): number {
  return PREFIX_SHARE * Math.sqrt(Math.min(typed.length / term.length, 1));
}

/** The passages that contain a part as one token, or contain all its words. */
export async function partWeights(index: IndexReader, { name, words, isOpen }: Part): Promise<Weights> {
  const weights = await wordWeights(index, name, isOpen);
  if (words[0] === name) return weights;
  const [first = [], ...others] = await Promise.all(
    words.map((word, position) => wordWeights(index, word, isOpen && position === words.length - 1)),
  );
  for (const [id, weight] of first) {
    const all = [weight, ...others.map((other) => other.get(id) ?? 0)];
    raise(weights, id, SCATTERED_SHARE * Math.min(...all));
  }
  return weights;
}

export interface NameMatches {
  /** The passages that have exactly this name. */
  exact: Weights;
  /** The passages whose name starts with this one, or has the same stem. */
  near: Weights;
}

export async function nameMatches(
  index: IndexReader,
  { name, scopes, isOpen }: Pick<Part, "name" | "scopes" | "isOpen">,
): Promise<NameMatches> {
  const stem = stemOf(name);
  const lines = await index.linesFrom(name.slice(0, Math.max(stem.length - 1, SHORTEST_PREFIX)));
  const shareOf = ({ term }: Line): number => {
    if (term === name) return 1;
    if (term.length <= name.length + LONGEST_ENDING && stemOf(term) === stem) return PREFIX_SHARE;
    return isOpen && name.length >= SHORTEST_PREFIX && term.startsWith(name) ? prefixShare(name, term) ** 2 : 0;
  };
  const named = index.projects.map((project) => namesOfProject(project).some((each) => scopes.includes(each)));
  const isProjectName = index.projects.map((project) => namesOfProject(project).includes(name));
  const matches: NameMatches = { exact: new Map(), near: new Map() };
  for (const line of lines) {
    const share = line.scopes ? shareOf(line) : 0;
    const weights = share === 1 ? matches.exact : matches.near;
    for (const [id, own] of share > 0 ? line.weights() : []) {
      const project = projectOf(id);
      const fit = scopeFit(scopes, line.scopes ?? [], named.includes(true) ? named[project] : undefined);
      const weight = share * own * fit * (isProjectName[project] ? PROJECT_NAME_FACTOR : 1);
      weights.set(id, combinedNameWeight(weight, weights.get(id) ?? 0));
    }
  }
  return matches;
}

/** The names that select a project in a query: its title, and the last part of its key. */
export function namesOfProject({ key, name }: ProjectInfo): string[] {
  return [joinedName(name), joinedName(key.slice(key.lastIndexOf("/") + 1))];
}

/** `isInNamedProject` is `undefined` if no scope in the query is a project's name. */
function scopeFit(asked: string[], scopes: string[], isInNamedProject: boolean | undefined): number {
  if (asked.length === 0) return 1 / (1 + NESTING_PENALTY * Math.max(scopes.length - 2, 0));
  const [inner, outer] = [`/${asked.join("/")}`, `/${scopes.join("/")}`];
  if (outer.endsWith(inner)) return SCOPE_FIT.same;
  // A title such as `tcp::socket` leaves its outer scopes out.
  if (scopes.length > 0 && inner.endsWith(outer)) return SCOPE_FIT.same;
  // `boost::optional` is unlikely to mean `boost::urls::optional`.
  if (asked.every((scope) => scopes.includes(scope)))
    return asked.at(-1) === scopes[0] ? SCOPE_FIT.outermostOnly : SCOPE_FIT.within;
  if (isInNamedProject) return scopes.length === 0 ? SCOPE_FIT.sameProject : SCOPE_FIT.unknown;
  return scopes.length === 0 && isInNamedProject === undefined ? SCOPE_FIT.unknown : SCOPE_FIT.other;
}
