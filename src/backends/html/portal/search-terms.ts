/** What each term is worth to an entry, as nearly as one number can foretell the browser's ranking. */
import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import { shippedFile } from "../../../source/paths.js";
import type { SearchEntry } from "../search.js";

type Searched = Omit<SearchEntry, "parent">;

/** The part of `themes/site/scripts/ranking.js` on which the index and its reader must agree. */
export interface Vocabulary {
  SHARDS: number;
  CHUNK_PLACES: number;
  WEIGHT_STEPS: number;
  FRONT_KEY: string;
  wordsOf(text: string): string[];
  termOf(words: string[], scope?: string): string;
  shardOf(term: string): number;
  labelsOf(entry: Searched): { role: string; words: string[]; scopes?: string[] }[];
  labelWeight(role: string, askedWords: number, words: number): number;
  mentionsWeight(mentions: number): number;
}

/** Nobody types a longer title or name in full. */
const MOST_WORDS = 5;
const LONGEST_TERM = 60;

let loaded: Vocabulary | undefined;

/** The browser's own script is run here, so that the two can't come to split or weigh words differently. */
export function vocabulary(): Vocabulary {
  loaded ??= compileFunction(
    `const bdoc = {};${readFileSync(shippedFile("themes/site/scripts/ranking.js"), "utf8")}return bdoc.vocabulary;`,
  )() as Vocabulary;
  return loaded;
}

export interface Term {
  name: string;
  /** The places that have it, in order, and what it's worth to each. */
  places: number[];
  weights: number[];
  /** In the entry that's being read. */
  mentions: number;
}

/** One project's terms. */
export class TermTable {
  readonly #byName = new Map<string, Term>();
  /** Most of what stands between two spaces has stood somewhere before, so each spelling is split only once. */
  readonly #bySpelling = new Map<string, Term[]>();

  /** Entries come in the order of their places. */
  add(entry: Searched, place: number): void {
    const { mentionsWeight } = vocabulary();
    const mentioned: Term[] = [];
    for (const spelling of entry.text.split(" "))
      for (const term of this.#bySpelling.get(spelling) ?? this.#split(spelling))
        if (term.mentions++ === 0) mentioned.push(term);
    for (const term of mentioned) {
      credit(term, place, mentionsWeight(term.mentions));
      term.mentions = 0;
    }
    for (const byName of weighLabels(entry))
      for (const [name, weight] of byName) credit(this.#term(name), place, weight);
  }

  get terms(): Term[] {
    return [...this.#byName.values()].filter(({ name }) => name !== "" && name.length <= LONGEST_TERM);
  }

  /** A name such as `flat_map` is a term, and so is each of its words. */
  #split(spelling: string): Term[] {
    const { wordsOf, termOf } = vocabulary();
    const names = (spelling.match(/\w+/g) ?? []).filter((name) => name.includes("_")).map(wordsOf);
    const all = [...wordsOf(spelling).map((word) => [word]), ...names.filter((words) => words.length > 1)];
    const terms = all.map((words) => this.#term(termOf(words)));
    this.#bySpelling.set(spelling, terms);
    return terms;
  }

  #term(name: string): Term {
    const term = this.#byName.get(name) ?? { name, places: [], weights: [], mentions: 0 };
    this.#byName.set(name, term);
    return term;
  }
}

function credit({ places, weights }: Term, place: number, weight: number): void {
  if (places.at(-1) === place) weights.push((weights.pop() ?? 0) + weight);
  else {
    places.push(place);
    weights.push(weight);
  }
}

/** For each role, the most that one of its labels gives to each term. */
function weighLabels(entry: Searched): Iterable<Map<string, number>> {
  const { labelsOf, termOf, labelWeight } = vocabulary();
  const roles = new Map<string, Map<string, number>>();
  for (const { role, words, scopes } of labelsOf({ ...entry })) {
    const best = roles.get(role) ?? new Map<string, number>();
    roles.set(role, best);
    const offer = (asked: string[], scope?: string): void => {
      const term = termOf(asked, scope);
      if (term) best.set(term, Math.max(best.get(term) ?? 0, labelWeight(role, asked.length, words.length)));
    };
    for (const word of words) offer([word]);
    if (words.length > MOST_WORDS) continue;
    offer(words);
    if (scopes?.length) offer(words, scopes.at(-1));
  }
  return roles.values();
}
