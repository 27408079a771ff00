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

export function weighTerms(entry: Searched): Map<string, number> {
  const weights = weighText(entry.text);
  for (const byTerm of weighLabels(entry))
    for (const [term, weight] of byTerm) weights.set(term, (weights.get(term) ?? 0) + weight);
  for (const term of weights.keys()) if (term.length > LONGEST_TERM) weights.delete(term);
  return weights;
}

/** A name such as `flat_map` is a term, and so is each of its words. */
function weighText(text: string): Map<string, number> {
  const { wordsOf, termOf, mentionsWeight } = vocabulary();
  const names = (text.match(/\w+/g) ?? []).filter((name) => name.includes("_"));
  const spellings = new Map<string, number>();
  for (const word of [wordsOf(text), names].flat()) spellings.set(word, (spellings.get(word) ?? 0) + 1);
  const mentions = new Map<string, number>();
  for (const [spelling, count] of spellings) {
    const term = termOf(spelling.includes("_") ? wordsOf(spelling) : [spelling]);
    if (term) mentions.set(term, (mentions.get(term) ?? 0) + count);
  }
  for (const [term, count] of mentions) mentions.set(term, mentionsWeight(count));
  return mentions;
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
