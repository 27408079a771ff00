/** Finds the intended name for a misspelt one. */
import { pairBrackets } from "../../../cpp/brackets.js";
import { KEYWORDS } from "../../../cpp/keywords.js";
import type { NameUse } from "../../../cpp/names.js";
import type { Token } from "../../../cpp/tokens.js";
import type { Lookup } from "../library/lookup.js";
import { intendedSpelling, isMisspellingOf } from "../library/misspellings.js";
import { GAP } from "./gaps.js";
import type { CppListing } from "./listing.js";

/** Returns the likely intended spelling of an unqualified name, from the listing, page, library or C++ keywords. */
export function nearestTo(use: NameUse, listing: CppListing, lookup: Lookup): string | undefined {
  const { own, earlier, page, sample } = listing;
  const name = use.token.text;
  if (name.startsWith(GAP)) return undefined;
  const tokens = own.flatMap((chunk) => chunk.tokens);
  const countOf = (word: string) => tokens.filter(({ text }) => text === word).length;
  const suits = (kind: "type" | "value") =>
    use.role === "value"
      ? kind === "value"
      : use.role === "call" || use.role === "argument" || use.role === "template" || kind === "type";
  const bound = own
    .flatMap(({ names }) => [...names.bound])
    .filter(([, kind]) => suits(kind))
    .map(([word]) => word);
  const differsInCase = (word: string) =>
    use.role === "argument" && word !== name && word.toLowerCase() === name && use.before === "(";
  const inListing = bound.filter((word) => isMisspellingOf(name, word) || differsInCase(word));
  // If one name is declared but unused and a similar one is used but undeclared, they are the same variable.
  const isOneLetterOff = (word: string) =>
    word.length > 4 &&
    (word.length === name.length
      ? differingLetters(name, word) === 1
      : word.slice(0, -1) === name && /[a-rt-z]$/.test(word));
  const unused = [...inListing, ...bound.filter(isOneLetterOff)].find((word) => countOf(word) === 1 && word.length > 3);
  if (unused) return unused;
  if (countOf(name) > 1 && name.length < 8) return undefined;
  if (inListing.some(differsInCase)) return inListing[0];
  if (page.document.usesElsewhere(name, sample) || isMentioned(name, listing)) return undefined;
  if (inListing[0]) return inListing[0];

  const onPage = earlier
    .filter(({ declaration }) => suits(declaration?.kind === "variable" ? "value" : "type"))
    .flatMap(({ declares }) => declares);
  const near = name.length > 2 ? intendedSpelling(name, onPage) : undefined;
  if (near || name.length < 4) return near;
  const isMeant = (word: string) =>
    isMisspellingOf(name, word) &&
    lookup
      .meanings({ ...use, token: { ...use.token, text: word } }, [])
      .some((entity) => lookup.isOwn(entity) || page.document.usesElsewhere(word, sample) || countOf(word) > 0);
  const known = [...lookup.visible.names(), ...lookup.library.names()].find(isMeant);
  return (
    known ??
    intendedSpelling(
      name,
      [...KEYWORDS].filter((word) => word.length > 3 && use.role !== "value" && use.role !== "call"),
    ) ??
    inheritedNear(use, listing, lookup)
  );
}

/** For an unknown `x` in `x.member`, returns the unused variables declared before it. One may be the intended name. */
export function unusedVariablesFor({ token, after }: NameUse, listing: CppListing): string[] {
  const { own, page, sample } = listing;
  if (after !== "." || page.document.declares(token.text) || isMentioned(token.text, listing)) return [];
  const names = own.flatMap(({ tokens }) => tokens.map(({ text }) => text));
  return own
    .filter(({ declaration, tokens }) => declaration?.kind === "variable" && (tokens.at(-1)?.end ?? 0) < token.start)
    .flatMap(({ declares }) => declares)
    .filter(
      (name) => names.indexOf(name) === names.lastIndexOf(name) && !page.document.usesElsewhere(token.text, sample),
    );
}

/** Returns the likely intended spelling of a member of a class or a namespace. */
export function nearestMember(name: string, candidates: Iterable<string>): string | undefined {
  return name.length > 3 ? intendedSpelling(name, candidates) : undefined;
}

/** Returns the unknown member names that look like typos of a word in the library's headers. */
export function suspectMembers({ own, page, sample }: CppListing, { library, standard }: Lookup): Token[] {
  const tokens = own.flatMap((chunk) => chunk.tokens);
  const isAlone = ({ text }: Token) => tokens.filter((other) => other.text === text).length === 1;
  return tokens.flatMap((token, index) => {
    const { text, kind } = token;
    if (kind !== "word" || text.length < 6 || !/^(?:\.|->)$/.test(tokens[index - 1]?.text ?? "")) return [];
    if (library.words().has(text) || page.document.usesElsewhere(text, sample) || !isAlone(token)) return [];
    const nearest = standard.named(text).length > 0 ? undefined : intendedSpelling(text, library.words());
    return nearest && (nearest.includes("_") || page.document.usesElsewhere(nearest, sample)) ? token : [];
  });
}

/** Finds calls `x.f()` where `x` has a class template of the library as its type, and no header contains `f`. */
export function membersOfLibraryClasses(
  { own, page, sample }: CppListing,
  { library }: Lookup,
): { token: Token; owner: string }[] {
  const tokens = own.flatMap((chunk) => chunk.tokens);
  const { partners } = pairBrackets(tokens);
  const classOf = (variable: number) => {
    let type =
      tokens.findLastIndex(
        ({ text }, at) =>
          at < variable && text === tokens[variable]?.text && /^(?:[>&]|&&|const)$/.test(tokens[at - 1]?.text ?? ""),
      ) - 1;
    while (/^(?:&&?|const)$/.test(tokens[type]?.text ?? "")) type--;
    const name = tokens[type]?.text === ">" ? tokens[(partners.get(type) ?? 0) - 1] : undefined;
    const isForeign =
      name && (tokens[tokens.indexOf(name) - 2]?.text === "std" || own.some(({ names }) => names.bound.has(name.text)));
    return name && !isForeign && library.named(name.text).some(({ kind }) => kind === "class") ? name.text : undefined;
  };
  return tokens.flatMap((token, index) => {
    if (tokens[index - 1]?.text !== "." || tokens[index + 1]?.text !== "(" || token.text.length < 4) return [];
    const isKnown = library.words().has(token.text) || page.document.usesElsewhere(token.text, sample);
    const owner = isKnown || /^(?:\.|->)$/.test(tokens[index - 3]?.text ?? "") ? undefined : classOf(index - 2);
    return owner ? { token, owner } : [];
  });
}

/** Returns a similar word from the library's headers, since a long unknown name may be a misspelt inherited member. */
function inheritedNear(
  { token: { text } }: NameUse,
  { page, sample }: CppListing,
  { library }: Lookup,
): string | undefined {
  if (text.length < 8 || library.words().has(text)) return undefined;
  const near = intendedSpelling(text, library.words());
  return near && page.document.usesElsewhere(near, sample) ? near : undefined;
}

export function isMentioned(name: string, { sample: { prose } }: CppListing): boolean {
  return name.length > 2 && new RegExp(String.raw`\b${name}\b`).test(`${prose.before} ${prose.after}`);
}

/** Counts differing letters. A digit, a capital, or a first or last letter counts double, as in a series of names. */
function differingLetters(a: string, b: string): number {
  const isInner = (at: number) => at > 0 && at < a.length - 1 && /^[a-z]{2}$/.test(`${a[at]}${b[at]}`);
  return [...a].reduce((count, letter, at) => count + (letter === b[at] ? 0 : isInner(at) ? 1 : 2), 0);
}
