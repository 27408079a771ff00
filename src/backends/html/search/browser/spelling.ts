/** Corrects typos in a query. */
import { distance } from "fastest-levenshtein";
import type { IndexReader } from "./index-reader.js";
import { wordWeights } from "./matching.js";
import type { Query } from "./query.js";

const SHORTEST_CORRECTED = 4;
/** A word with at least this many letters may have two typos. */
const LONG_WORD = 9;

/** Returns `input` with each word that is not in the index replaced by the nearest known word. */
export async function corrected(index: IndexReader, input: string, { parts }: Query): Promise<string> {
  let result = input;
  for (const { name, words, isOpen } of parts) {
    if ((await wordWeights(index, name, isOpen)).size > 0) continue;
    for (const word of words.filter((each) => each.length >= SHORTEST_CORRECTED && /^[a-z]+$/.test(each))) {
      if ((await wordWeights(index, word, isOpen && word === words.at(-1))).size > 0) continue;
      const nearest = nearestTo(word, await index.words());
      if (nearest) result = result.replace(new RegExp(word, "i"), (typed) => inCaseOf(typed, nearest));
    }
  }
  return result;
}

/** The first known word at the least edit distance. A transposition counts as one edit. */
function nearestTo(word: string, known: string[]): string | undefined {
  const swaps = new Set(
    [...word].map((letter, at) => word.slice(0, at) + word.charAt(at + 1) + letter + word.slice(at + 2)),
  );
  let nearest: string | undefined;
  let bound = word.length >= LONG_WORD ? 3 : 2;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) >= bound) continue;
    const edits = swaps.has(candidate) ? 1 : distance(word, candidate);
    if (edits < bound) [nearest, bound] = [candidate, edits];
  }
  return nearest;
}

function inCaseOf(typed: string, word: string): string {
  if (typed === typed.toUpperCase()) return word.toUpperCase();
  return /^[A-Z]/.test(typed) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
}
