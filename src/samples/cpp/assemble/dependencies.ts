/** Tracks the stand-ins, incomplete declarations and guesses that each name in a listing depends on. */

import type { Token } from "../../../cpp/tokens.js";
import { isInBoost } from "../boost/names.js";
import type { Lookup } from "../library/lookup.js";
import { type Chunk, mayDeclareByMacro } from "./chunks.js";
import { GAP, hasElision } from "./gaps.js";
import type { CppListing } from "./listing.js";
import type { Program } from "./program.js";

export interface Dependencies {
  /** The holes that were given a stand-in type or value. */
  standIns: string[];
  /** The names that are only partly known: a class with an ellipsis, an unknown macro, a declaration with an error. */
  incomplete: string[];
  /** The names that bdoc may have resolved to the wrong entity. */
  guesses: string[];
}

/** Names that docs often reuse for unrelated things. */
const REUSED_NAME = /^(?:\w{1,2}\d?|foo|bar|baz|func?|test|main|(?:my|My)\w*|[Ww]idget|[Bb]ase|[Dd]erived)$/;

export function dependency(kind: keyof Dependencies, name: string): Dependencies {
  return { standIns: [], incomplete: [], guesses: [], [kind]: [name] };
}

export function dependencyCount({ standIns, incomplete, guesses }: Dependencies): number {
  return standIns.length + incomplete.length + guesses.length;
}

export function merged(all: (Dependencies | undefined)[]): Dependencies {
  const union = (kind: keyof Dependencies) => [...new Set(all.flatMap((it) => it?.[kind] ?? []))];
  return { standIns: union("standIns"), incomplete: union("incomplete"), guesses: union("guesses") };
}

/** Returns the dependencies of each name that bdoc declares or borrows for the listing. */
export function dependenciesOfContext(
  listing: CppListing,
  { borrowed, meanings, standIns, absent }: Program,
  lookup: Lookup,
): Map<string, Dependencies> {
  const found = new Map<string, Dependencies>();
  const mark = (kind: keyof Dependencies, name: string) => found.set(name, dependency(kind, name));
  const near = ["", "std", ...meanings.opened, ...lookup.library.namespaces()];
  // If a header or a namespace is missing, any name may really come from there.
  const lacksScope = absent.length > 0 || standIns.some(({ code }) => /^namespace \w+ \{\}/.test(code));
  for (const [name, [entity, other]] of meanings.known) {
    if (!entity) continue;
    const isPlain = entity.kind !== "namespace" && !name.includes("_");
    const isFar = entity.kind !== "namespace" && !near.includes(entity.scope) && (other !== undefined || isPlain);
    const isOfOtherLibrary = isPlain && entity.kind !== "function" && isInBoost(entity.scope) && !lookup.isOwn(entity);
    if (lacksScope && entity.scope !== "") mark("incomplete", name);
    else if (isFar || isOfOtherLibrary) mark("guesses", name);
  }
  for (const name of listing.page.importedNames()) if (meanings.known.has(name)) mark("incomplete", name);
  for (const name of meanings.abbreviations.keys()) mark("guesses", name);
  for (const { name, kind } of standIns) mark(kind === "opaque" ? "incomplete" : "standIns", name);
  for (const chunk of borrowed) {
    const inherited = merged([...chunk.uses].map((name) => found.get(name)));
    const isClass = chunk.declaration?.kind === "class" || chunk.declaration?.kind === "namespace";
    const isPartial = isClass && (inherited.standIns.length > 0 || !chunk.declaration?.body || hasElision(chunk.text));
    for (const name of chunk.declares)
      if (isPartial || chunk.text.includes(GAP)) mark("incomplete", name);
      else if (mayBeAnother(name, chunk, listing)) found.set(name, merged([inherited, dependency("guesses", name)]));
      else found.set(name, inherited);
  }
  const functions = borrowed.flatMap(({ declares, declaration }) => (declaration?.kind === "function" ? declares : []));
  for (const name of givenToMacros(listing))
    if (meanings.known.has(name) || functions.includes(name)) mark("guesses", name);
  for (const name of hoistedMacros(listing)) mark("guesses", name);
  return found;
}

/** Returns the names passed to macros. A macro may declare such a name, and hide or overload the one bdoc found. */
function givenToMacros({ earlier, own }: CppListing): string[] {
  const isArgument = (_: Token, at: number, tokens: Token[]) =>
    /^[(,]$/.test(tokens[at - 1]?.text ?? "") && tokens[at + 1]?.text === ",";
  const calls = [...earlier, ...own].filter(mayDeclareByMacro);
  return calls.flatMap(({ tokens }) => tokens.filter(isArgument).map(({ text }) => text));
}

/** Returns the macros that are defined after their name is used. bdoc moves directives up, which changes that use. */
function hoistedMacros({ own }: CppListing): string[] {
  return own.flatMap(({ place, declares }, index) =>
    place === "directive" ? declares.filter((name) => own.slice(0, index).some(({ uses }) => uses.has(name))) : [],
  );
}

/** Whether a borrowed declaration may be unrelated to the name in the listing, despite the same spelling. */
function mayBeAnother(name: string, chunk: Chunk, { sample, earlier }: CppListing): boolean {
  if (chunk.tokens[0]?.text === "namespace" || chunk.sample.role === "setup") return false;
  const isSameSection = chunk.sample.titles.join() === sample.titles.join();
  if (!isSameSection)
    return !earlier.includes(chunk) || chunk.declaration?.kind === "variable" || REUSED_NAME.test(name);
  const recent = [...new Set(earlier.map((it) => it.sample))].slice(-3);
  const isRecent = earlier.some(
    (it) => recent.includes(it.sample) && (it.uses.has(name) || it.declares.includes(name)),
  );
  return REUSED_NAME.test(name) && !isRecent;
}

/** Whether the listing declares a plain function that prevents borrowing an earlier template of the same name. */
export function hidesTemplate(name: string, { earlier, own }: CppListing): boolean {
  const isTemplate = ({ tokens }: Chunk) => tokens[0]?.text === "template";
  const overloadsIn = (chunks: Chunk[]) =>
    chunks.filter(({ declares, declaration }) => declaration?.kind === "function" && declares.includes(name));
  return overloadsIn(own).some((chunk) => !isTemplate(chunk)) && overloadsIn(earlier).some(isTemplate);
}
