/** Finds a query's words in a passage's text, to check phrases, choose the anchor and highlight the excerpt. */
import { SHORTEST_PREFIX } from "../format.js";
import { isStopWord, stemOf, TOKEN, wordsOf } from "../words.js";
import type { Part, Query } from "./query.js";

/** Alternating pieces of plain and highlighted text, starting with plain. */
export type Marked = string[];

/** A token of the text that matches at least one part of the query. */
interface Hit {
  start: number;
  end: number;
  /** The parts that the token matches, as a whole or by containing all their words. */
  parts: Part[];
}

/** In characters. */
const EXCERPT_LEAD = 50;
const EXCERPT_LENGTH = 170;
const NEARBY = 60;

export class Matcher {
  readonly #tokens = new Map<string, Part[] | undefined>();

  constructor(private readonly query: Query) {}

  hasPhrases(text: string): boolean {
    if (this.query.phrases.length === 0) return true;
    const stems = ` ${(text.match(TOKEN) ?? []).flatMap(wordsOf).map(stemOf).join(" ")} `;
    return this.query.phrases.every((phrase) => stems.includes(` ${phrase.join(" ")} `));
  }

  /** The first offset where the most query parts occur close together, and the fraction of all parts found there. */
  bestPlace(text: string): { offset: number; share: number } {
    const hits = this.#hits(text);
    let best = { offset: hits[0]?.start ?? 0, share: 0 };
    for (const [index, { start }] of hits.entries()) {
      const nearby = hits
        .slice(index, index + NEARBY / 2)
        .filter(({ end }) => end <= start + NEARBY || end === hits[index]?.end);
      const share = new Set(nearby.flatMap(({ parts }) => parts)).size / this.query.parts.length;
      if (share > best.share && hits[index]?.parts.length) best = { offset: start, share };
    }
    return best;
  }

  marked(text: string): Marked {
    const edges = [0, ...this.#hits(text).flatMap(({ start, end }) => [start, end])];
    return edges.map((edge, index) => text.slice(edge, edges[index + 1]));
  }

  /** Whole words around `offset`. */
  excerpt(text: string, offset: number): Marked {
    const lead = text.slice(Math.max(offset - EXCERPT_LEAD, 0), offset);
    const rest = text.slice(offset, offset + EXCERPT_LENGTH - lead.length);
    return this.marked(
      (lead.length < offset ? lead.replace(/^(?:\S* )?/, "…") : lead) +
        (offset + rest.length < text.length ? rest.replace(/(?: \S*)?$/, "…") : rest),
    );
  }

  #hits(text: string): Hit[] {
    return [...text.matchAll(TOKEN)].flatMap(({ 0: token, index }) => {
      if (!this.#tokens.has(token)) this.#tokens.set(token, this.#partsIn(token));
      const parts = this.#tokens.get(token);
      return parts ? { start: index, end: index + token.length, parts } : [];
    });
  }

  /** The query parts that a token matches, or `undefined` if there are none. */
  #partsIn(token: string): Part[] | undefined {
    const words = wordsOf(token);
    const forms = [...words.filter((word) => !isStopWord(word)), words.join("")];
    const has = (wanted: string, isOpen: boolean): boolean =>
      forms.some(
        (form) =>
          form[0] === wanted[0] &&
          (stemOf(form) === stemOf(wanted) || (isOpen && wanted.length >= SHORTEST_PREFIX && form.startsWith(wanted))),
      );
    const parts = this.query.parts.filter(
      ({ name, words: wanted, isOpen }) =>
        has(name, isOpen) || (wanted.length > 1 && wanted.every((word) => has(word, isOpen))),
    );
    return parts.length > 0 ? parts : undefined;
  }
}
