/** Splits text into words and terms. The build and the browser share this code, so they agree. */
import { stemmer } from "stemmer";

// Ranges, because Unicode's classes take a small build several milliseconds to compile.
const LETTER = String.raw`\w\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u1fff\uac00-\ud7a3`;
/** Chinese and Japanese have no spaces, so each character counts as a word. */
const IDEOGRAPH = String.raw`[\u3040-\u9fff]`;
const OPERATOR = String.raw`operator ?(?:\(\)|\[\]|[-+*/%^&|~!=<>]+)`;
const HEADER_ENDING = String.raw`\.(?:h|hh|hpp|hxx|ipp)\b`;

/** A word, an identifier, an operator's name, a header's file name, or `C++11`. */
export const TOKEN = new RegExp(
  String.raw`${OPERATOR}|\b[Cc]\+\+\d*|${IDEOGRAPH}|[${LETTER}]+(?:['’][a-z]{1,2}\b|${HEADER_ENDING})?`,
  "g",
);

export const HEADER_PATH = new RegExp(String.raw`(?<![\w./-])[\w./-]+${HEADER_ENDING}`);

const STOP_WORDS = new Set(
  `a about an and are as at be been but by can could do does for from had has have how i if in into is it its me my no not
  of on or our should so than that the their then there these they this to was we were what when where which who why will
  with would you your`.split(/\s+/),
);

export function tokensOf(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

/** A token's words, in lower case and without accents. `setRetryTimeout` and `set_retry_timeout` have the same three. */
export function wordsOf(token: string): string[] {
  if (/^[a-z\d]+$/.test(token)) return [token];
  const plain = token.normalize("NFD").replace(/[\u0300-\u036f]|['’ ]/g, "");
  const words = plain.match(/[A-Z]+(?![a-z])[\d+]*|[A-Z]?[^A-Z_.]+/g) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** A name or a title as one word, so that `flat_map`, `FlatMap` and "flat map" compare equal. */
export function joinedName(text: string): string {
  let joined = "";
  for (const token of tokensOf(text)) joined += wordsOf(token).join("");
  return joined;
}

export function isStopWord(word: string): boolean {
  return STOP_WORDS.has(word);
}

/** Porter's rules remove only suffixes of letters, and technical text has thousands of different numbers. */
export function stemOf(word: string): string {
  return /\d$/.test(word) ? word : stemmer(word);
}

/** The term for two words that follow each other in a title. */
export function pairOf(first: string, second: string): string {
  return `${stemOf(first)},${stemOf(second)}`;
}

export function isPair(term: string): boolean {
  return term.includes(",");
}

/** A token's index terms: the whole token, then each of its words if it has several. Stop words are omitted. */
export function termsOf(token: string): string[] {
  const words = wordsOf(token);
  return (words.length > 1 ? [words.join(""), ...words] : words).filter((word) => !isStopWord(word)).map(stemOf);
}
