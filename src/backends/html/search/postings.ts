/** Builds one project's inverted index. Weights follow BM25F; the browser adds the inverse document frequency. */
import { groupedBy } from "../../../util/groups.js";
import { cached } from "../../../util/once.js";
import { NAME_MARK, type Passage, type Postings } from "./format.js";
import { combinedNameWeight, namesOf, type PassageName } from "./names.js";
import { isStopWord, joinedName, pairOf, termsOf, tokensOf, wordsOf } from "./words.js";

/** How many mentions a word counts as: in a one-word title, in a key of the passage, and in an enclosing title. */
const MENTIONS = { title: 9, key: 2, trail: 0.8 };
/** A word inside an identifier counts for this much of a mention. */
const INSIDE_IDENTIFIER = 0.35;
/** With this many mentions a term has half of the greatest weight. */
const SATURATION = 3;
/** A mention counts for less in a text that has more characters than this, and for more in a shorter one. */
const USUAL_LENGTH = 1000;
const LENGTH_BIAS = 0.5;
/** The penalty for each level of nesting, so that overviews rank above details. */
const DEPTH_PENALTY = 0.04;

const NAME_WEIGHTS: Record<PassageName["role"], number> = {
  project: 1,
  subject: 0.75,
  defines: 0.6,
  title: 0.6,
  heading: 0.45,
  member: 0.4,
  declares: 0.35,
  address: 0.25,
  term: 0.2,
};

const LONGEST_TERM = 80;
/** A word that is in no title or name is offered as a correction only if it's used this often. */
const MIN_USES = 3;

interface Term {
  postings: Postings;
  /** The weighted count in the current passage. */
  mentions: number;
}

/** A token as the text spells it. */
interface Token {
  /** The term for the whole token, then those for the words inside it. */
  terms: Term[];
  uses: number;
  /** The number of occurrences in the current text. */
  count: number;
}

export class TermTable {
  readonly #terms = new Map<string, Term>();
  /** Most tokens occur many times, so each is split into terms only once. */
  readonly #tokens = new Map<string, Token>();
  #mentioned: Term[] = [];
  #passages = 0;

  add(passage: Passage): void {
    const { title, trail, text, keys } = passage;
    const number = this.#passages++;
    this.#mention(text, 1 / (1 - LENGTH_BIAS + (LENGTH_BIAS * text.length) / USUAL_LENGTH), 1);
    this.#mention(title, MENTIONS.title / Math.sqrt(title.split(/[ _]/).length), MIN_USES);
    for (const above of trail) this.#mention(above, MENTIONS.trail, 0);
    for (const key of new Set(keys.map(([, key]) => key.slice(key.lastIndexOf(":") + 1))))
      this.#mention(key, MENTIONS.key, MIN_USES);
    this.#mentionPairs(title, MENTIONS.title);
    for (const [, key, role] of keys) if (role === "heading") this.#mentionPairs(key, MENTIONS.key);
    const prominence = 1 / (1 + DEPTH_PENALTY * trail.length);
    for (const term of this.#mentioned) {
      term.postings.push(number, (prominence * term.mentions) / (term.mentions + SATURATION));
      term.mentions = 0;
    }
    this.#mentioned = [];

    this.#addNames(namesOf(passage), number);
  }

  /** A name counts once in each role. */
  #addNames(names: PassageName[], passage: number): void {
    for (const [term, group] of groupedBy(names, ({ name, scopes }) => name + NAME_MARK + scopes.join("/"))) {
      const weights = [...new Set(group.map(({ role }) => role))].map((role) => NAME_WEIGHTS[role]);
      this.#term(term).postings.push(passage, weights.reduce(combinedNameWeight));
    }
  }

  *entries(): Iterable<[term: string, postings: Postings]> {
    for (const [name, { postings }] of this.#terms)
      if (postings.length > 0 && (name.length <= LONGEST_TERM || name.includes(NAME_MARK))) yield [name, postings];
  }

  /** The words to which a misspelt one may be corrected. */
  words(): string[] {
    const words = new Set<string>();
    for (const [written, { uses }] of this.#tokens)
      if (uses >= MIN_USES) for (const word of wordsOf(written)) words.add(word);
    return [...words].filter((word) => /^[a-z]{3,20}$/.test(word));
  }

  #mention(text: string, worth: number, uses: number): void {
    for (const token of this.#distinctTokens(text)) {
      const { terms, count } = token;
      token.uses += uses * count;
      token.count = 0;
      for (let index = 0; index < terms.length; index++)
        this.#count(terms[index] as Term, count * worth * (index === 0 ? 1 : INSIDE_IDENTIFIER));
    }
  }

  /** Each token of a text once, with its `count` set. */
  #distinctTokens(text: string): Token[] {
    const distinct: Token[] = [];
    for (const written of tokensOf(text)) {
      const token = this.#tokens.get(written) ?? this.#addToken(written);
      if (token.count++ === 0) distinct.push(token);
    }
    return distinct;
  }

  #mentionPairs(title: string, worth: number): void {
    if (!title.includes(" ")) return;
    const words = tokensOf(title)
      .map(joinedName)
      .filter((word) => !isStopWord(word));
    for (const [index, word] of words.slice(1).entries())
      this.#count(this.#term(pairOf(words[index] ?? "", word)), worth / words.length);
  }

  #count(term: Term, worth: number): void {
    if (term.mentions === 0) this.#mentioned.push(term);
    term.mentions += worth;
  }

  #addToken(written: string): Token {
    const token = { terms: termsOf(written).map((name) => this.#term(name)), uses: 0, count: 0 };
    this.#tokens.set(written, token);
    return token;
  }

  #term(name: string): Term {
    return cached(this.#terms, name, newTerm);
  }
}

function newTerm(): Term {
  return { postings: [], mentions: 0 };
}
