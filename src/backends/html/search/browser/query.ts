/** Parses a search query into C++ names and ordinary words. */
import { type QualifiedName, qualifiedName, withoutArguments } from "../names.js";
import { HEADER_PATH, isStopWord, joinedName, stemOf, tokensOf, wordsOf } from "../words.js";

/** One word or one C++ name of a query. */
export interface Part extends QualifiedName {
  /** The words of the name, without stop words. */
  words: string[];
  /** Whether it must be a name from code, because it has a scope, arguments or several words. */
  isCode: boolean;
  /** Whether it ends the query, and so may be incomplete. */
  isOpen: boolean;
}

export interface Query {
  parts: Part[];
  /** The whole query joined into one name, to match titles of several words. */
  whole: string;
  /** For each quoted phrase, the stems that must be consecutive. */
  phrases: string[][];
}

const LONGEST_QUERY = 200;
const MAX_PARTS = 8;
const NAME = /(?:::)?(?:~?\w+::)+(?:operator ?[^\w\s]+|~?\w*)/;
const PIECE = new RegExp(`(${HEADER_PATH.source}|${NAME.source})`);

export function parseQuery(input: string): Query {
  const typed = input.slice(0, LONGEST_QUERY);
  const included = /^\s*(?:#\s*include\s*[<"]?|<)([\w./-]+)[>"]?\s*$/.exec(typed)?.[1];
  const text = included ?? withoutArguments(typed).replace(/#\s*include\b/, "");
  const hasArguments = /\w[<(]/.test(typed);
  const all = text
    .split(PIECE)
    .flatMap((piece, index) => (index % 2 === 1 ? [piece.replace(/::$/, "")] : tokensOf(piece)))
    .map((piece) => partOf(piece));
  const last = all.at(-1);
  if (last) last.isOpen = /\w$/.test(typed);
  if (last && all.length === 1) last.isCode ||= hasArguments;
  const significant = all.filter(({ words, isCode }) => isCode || words.length > 0);
  const quoted = included ? [] : [...text.matchAll(/["“]([^"”]+)["”]/g)];
  return {
    // A stop word on its own may be a name, such as `at`.
    parts: (significant.length > 0 ? significant : all).filter(({ name }) => name !== "").slice(0, MAX_PARTS),
    whole: joinedName(text),
    phrases: quoted.map(([, phrase = ""]) => tokensOf(phrase).flatMap(wordsOf).map(stemOf)),
  };
}

function partOf(written: string): Part {
  const { name, scopes } = qualifiedName(written);
  const unqualified = written.split(HEADER_PATH.test(written) ? "/" : "::").at(-1) ?? "";
  const words = tokensOf(unqualified).flatMap(wordsOf);
  const isCode = scopes.length > 0 || /[_.]|^operator\W|^[a-z]+[A-Z]|^(?:[A-Z][a-z]{2,}){2}/.test(written);
  return { name, scopes, words: words.filter((word) => !isStopWord(word)), isCode, isOpen: false };
}
