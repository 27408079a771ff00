/** How far each name in a listing rests on bdoc's stand-ins and guesses. */
import type { Token } from "../../../../cpp/tokens.js";
import { type Chunk, mayDeclareUnseen } from "../../chunks.js";
import type { Lookup } from "../../library/lookup.js";
import type { Statement } from "../../verdicts/evidence.js";
import type { Arrangement } from "./arrangement.js";
import { GAP, hasElision } from "./gaps.js";
import type { CppListing } from "./listing.js";

export type Reliance = Pick<Statement, "standIns" | "guesses">;

/** Texts use these for one thing after another. */
const REUSED_NAME = /^(?:\w{1,2}\d?|foo|bar|baz|func?|test|main|(?:my|My)\w*|[Ww]idget|[Bb]ase|[Dd]erived)$/;

/** "Suppose that it had another constructor" changes a class without showing it. */
const SUPPOSES =
  /\b(?:suppos(?:e|ing)|assum(?:e|ing)|imagine|say (?:for|we|that)|(?:if|should) we ha[dv]e?)\b[^.]*[.:]?$/i;

export function weightOf({ standIns, guesses }: Reliance): number {
  return standIns.length + guesses.length;
}

export function merged(reliances: (Reliance | undefined)[]): Reliance {
  return {
    standIns: [...new Set(reliances.flatMap((it) => it?.standIns ?? []))],
    guesses: [...new Set(reliances.flatMap((it) => it?.guesses ?? []))],
  };
}

/** For each name that bdoc supplies, what it rests on. */
export function reliancesOfContext(
  listing: CppListing,
  { borrowed, meanings, standIns, absent }: Arrangement,
  lookup: Lookup,
): Map<string, Reliance> {
  const reliances = new Map<string, Reliance>();
  const guess = (name: string) => reliances.set(name, { standIns: [], guesses: [name] });
  const near = ["", "std", ...meanings.opened, ...lookup.library.namespaces()];
  // Any name may come from a header or a namespace that isn't here.
  const isBlind = absent.length > 0 || standIns.some(({ code }) => /^namespace \w+ \{\}/.test(code));
  for (const [name, [entity, other]] of meanings.known) {
    if (!entity) continue;
    const isPlain = entity.kind !== "namespace" && !name.includes("_");
    const isFar = entity.kind !== "namespace" && !near.includes(entity.scope) && (other !== undefined || isPlain);
    const isNeighbours =
      isPlain && entity.kind !== "function" && /^boost\b/.test(entity.scope) && !lookup.isOwn(entity);
    if (isFar || isNeighbours || (isBlind && entity.scope !== "")) guess(name);
  }
  for (const name of listing.page.importedNames()) if (meanings.known.has(name)) guess(name);
  for (const name of meanings.abbreviations.keys()) guess(name);
  for (const { name, kind } of standIns)
    if (kind === "opaque") guess(name);
    else reliances.set(name, { standIns: [name], guesses: [] });
  for (const chunk of borrowed) {
    const reliance = merged([...chunk.uses].map((name) => reliances.get(name)));
    const isClass = chunk.declaration?.kind === "class" || chunk.declaration?.kind === "namespace";
    const isPartial = isClass && (reliance.standIns.length > 0 || !chunk.declaration?.body || hasElision(chunk.text));
    for (const name of chunk.declares)
      if (isPartial || chunk.text.includes(GAP) || isStranger(name, chunk, listing)) guess(name);
      else reliances.set(name, reliance);
  }
  const functions = borrowed.flatMap(({ declares, declaration }) => (declaration?.kind === "function" ? declares : []));
  for (const name of givenToMacros(listing)) if (meanings.known.has(name) || functions.includes(name)) guess(name);
  for (const name of hoistedMacros(listing)) guess(name);
  return reliances;
}

/** A macro may declare a name that it's given, and so hide or overload the one that bdoc found. */
function givenToMacros({ earlier, own }: CppListing): string[] {
  const isArgument = (_: Token, at: number, tokens: Token[]) =>
    /^[(,]$/.test(tokens[at - 1]?.text ?? "") && tokens[at + 1]?.text === ",";
  const calls = [...earlier, ...own].filter(mayDeclareUnseen);
  return calls.flatMap(({ tokens }) => tokens.filter(isArgument).map(({ text }) => text));
}

/** Directives go first, so a macro reaches the code that's written above it. */
function hoistedMacros({ own }: CppListing): string[] {
  return own.flatMap(({ place, declares }, index) =>
    place === "directive" ? declares.filter((name) => own.slice(0, index).some(({ uses }) => uses.has(name))) : [],
  );
}

/** Whether a borrowed name may be another thing than the one that the listing means. */
function isStranger(name: string, chunk: Chunk, { sample, earlier }: CppListing): boolean {
  if (chunk.tokens[0]?.text === "namespace" || chunk.sample.role === "setup") return false;
  if (chunk.declaration?.kind === "class" && SUPPOSES.test(sample.prose.before)) return true;
  const isSameSection = chunk.sample.titles.join() === sample.titles.join();
  if (!isSameSection)
    return !earlier.includes(chunk) || chunk.declaration?.kind === "variable" || REUSED_NAME.test(name);
  const recent = [...new Set(earlier.map((it) => it.sample))].slice(-3);
  const isKeptAlive = earlier.some(
    (it) => recent.includes(it.sample) && (it.uses.has(name) || it.declares.includes(name)),
  );
  return REUSED_NAME.test(name) && !isKeptAlive;
}

/** A listing's own function keeps an earlier template of its name from being borrowed. */
export function hidesTemplate(name: string, { earlier, own }: CppListing): boolean {
  const isTemplate = ({ tokens }: Chunk) => tokens[0]?.text === "template";
  const namesakesIn = (chunks: Chunk[]) =>
    chunks.filter(({ declares, declaration }) => declaration?.kind === "function" && declares.includes(name));
  return namesakesIn(own).some((chunk) => !isTemplate(chunk)) && namesakesIn(earlier).some(isTemplate);
}
