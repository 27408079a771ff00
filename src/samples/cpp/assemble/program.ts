/** Builds a program around a listing, from borrowed declarations, resolved names and stand-ins. */
import type { NameUse } from "../../../cpp/names.js";
import type { Token } from "../../../cpp/tokens.js";
import {
  ASSERTION_SUPPORT,
  type Assertion,
  isAssertion,
  observing,
  testCasesAround,
} from "../checks/results/assertions.js";
import { instrumented, RESULT_SUPPORT, uncalledFunctions } from "../checks/results/instruments.js";
import type { StatedResult } from "../checks/results/stated.js";
import type { Entity } from "../library/catalog.js";
import type { Lookup } from "../library/lookup.js";
import { fullName, type Meanings, meaningsIn } from "../library/meanings.js";
import type { Unit } from "../toolchain/steps.js";
import { type Chunk, chunksOf, includedBy, isUsingDirective, mayDeclareByMacro } from "./chunks.js";
import { borrow } from "./context.js";
import { type Edit, edited, replacement } from "./edits.js";
import { GAP } from "./gaps.js";
import { asFragment, definesMain, Source } from "./layout.js";
import { type CppListing, hasResults } from "./listing.js";
import { nearestTo } from "./spelling.js";
import { type StandIn, standInFor, standInSupport } from "./stand-ins.js";

/** The decisions that bdoc made to build the program. They are revised after each failed compilation. */
export interface Choices {
  /** `bare`: no prefix is added. `flat`: declarations are global. `nested`: declarations are in a namespace. */
  layout: "bare" | "flat" | "nested";
  /** The borrowed declarations that failed to compile. `refused` lists the added names and headers that failed. */
  dropped: Chunk[];
  refused: string[];
  /** The names that the compiler doesn't know. */
  holes: string[];
  headers: string[];
  /** The namespaces to open with a using-directive, so that their operators are found. */
  opened: string[];
  /** A `-std=` flag other than the project's. */
  standard?: string;
  /** The statements with errors, which are taken out so that they hide no others. */
  omitted: Token[][];
  /** Code that takes the place of a statement. */
  substitution?: Edit;
  /** The rows whose statements must be placed outside the function. */
  outside: number[];
  /** The stated results and the assertions that the program checks. */
  results: StatedResult[];
  assertions: Assertion[];
  areObjectsDistinct: boolean;
}

export interface Program {
  choices: Choices;
  unit: Omit<Unit, "goal">;
  source: Source;
  borrowed: Chunk[];
  meanings: Meanings;
  standIns: StandIn[];
  /** The listing's includes that aren't on the include path. */
  absent: Chunk[];
}

export async function assemble(listing: CppListing, choices: Choices): Promise<Program> {
  const { page, completion, leadIn } = listing;
  const lookup = await page.project.lookup();
  const stated = page.assumed(choices.results.flatMap(namesIn).join("\n"));
  const borrowed = borrowedBy(listing, stated, choices, lookup);
  const written = [...borrowed, ...leadIn, ...listing.own];
  const meanings = meaningsIn([...page.preamble(), ...written, ...stated], lookup, choices);

  const includes = written.flatMap((chunk) => includedBy(chunk) ?? []);
  const present = await page.compiler.present(includes);
  const isGuarded = written.some(({ place }) => place === "conditional");
  const absent = written.filter(
    (chunk) => includedBy(chunk) && !present.includes(includedBy(chunk) ?? "") && !isGuarded,
  );
  const isBare = choices.layout === "bare";
  // A header with no include guard can't be read twice.
  const isRepeated = (chunk: Chunk) => !isBare && lookup.visible.hasRead(includedBy(chunk) ?? "?");
  const testCases = testCasesAround(choices.assertions, listing.own, lookup.library);
  const code = edited(completion.sample.code, [
    ...(choices.substitution ? [choices.substitution] : []),
    ...choices.omitted.map((tokens) => replacement(tokens, "")),
    ...choices.results.flatMap(instrumented),
    ...choices.assertions.flatMap(observing),
    ...testCases.map((head, index) => replacement(head, `void bdoc_test_${index}()`)),
  ]);
  const substituted = [...choices.assertions.flatMap((it) => (it.substitute ? it.call[0] : [])), ...testCases.flat()];
  meanings.unknown = meanings.unknown.filter(({ token }) => !substituted.includes(token));
  const calls = [...uncalledFunctions(listing.own, choices), ...testCases.map((_, index) => `bdoc_test_${index}`)];
  const own = code === completion.sample.code ? listing.own : chunksOf(completion.sample, code);
  const isAbsent = ({ text }: Chunk) => absent.some((chunk) => chunk.text === text);
  const chunks = [...borrowed, ...leadIn, ...own].filter((chunk) => !isAbsent(chunk) && !isRepeated(chunk));

  const mayBeInOtherHeader = ({ token, role }: NameUse) =>
    role === "scope" || (token.text.length > 2 && lookup.library.headers().length === 0);
  const mayNeedForeign = meanings.lost.length > 0 || meanings.unknown.some(mayBeInOtherHeader);
  const wanted = isBare
    ? []
    : [...(mayNeedForeign ? await page.foreignHeaders() : []), ...meanings.headers, ...choices.headers];
  const headers = [...new Set(wanted)].filter(
    (it) => !includes.includes(it) && !choices.refused.includes(it) && !lookup.visible.hasRead(it),
  );
  const hasUnreadHeaders = headers.length > 0 || chunks.some(includedBy);
  const standIns = isBare ? [] : standInsFor(listing, written, meanings, choices, lookup, hasUnreadHeaders);

  const source = new Source();
  for (const header of headers) source.add(`#include <${header}>`, header);
  if (choices.results.length > 0) source.add(RESULT_SUPPORT);
  if (choices.assertions.length > 0) source.add(ASSERTION_SUPPORT);
  if (standIns.length > 0) source.add(standInSupport(choices.areObjectsDistinct));
  if (isBare && definesMain(chunks)) for (const chunk of chunks) source.addChunk(chunk);
  else
    asFragment(
      chunks,
      {
        isFlat: choices.layout !== "nested",
        isOutside: ({ sample, tokens }) =>
          sample === completion.sample && tokens.some(({ line }) => choices.outside.includes(line)),
        context: () => isBare || addContext(source, meanings, standIns, choices.opened, listing),
        epilogue: () => source.add(calls.map((name) => `${name}();`).join(" ")),
      },
      source,
    );
  const base = isBare ? "" : await page.project.base();
  const unit = { base, headers: [], source: source.text, standard: choices.standard };
  return { choices, unit, source, borrowed, meanings, standIns, absent };
}

/** Returns statements that use the same names as the check of a stated result, so that those names get declared. */
function namesIn({ kind, subject = "", value }: StatedResult): string[] {
  if (kind === "output") return [];
  return [kind === "type" ? `using bdoc_stated = ${value};` : `(${value});`, `(${subject});`];
}

function borrowedBy(listing: CppListing, stated: Chunk[], { dropped }: Choices, lookup: Lookup): Chunk[] {
  const { own, leadIn, earlier, sample, isWhole } = listing;
  const isInLibrary = (name: string) =>
    lookup.visible.named(name).some((entity) => lookup.isOwn(entity) && entity.kind !== "namespace");
  const isAvailable = (chunk: Chunk) => {
    if (leadIn.includes(chunk) || (isWhole && isUsingDirective(chunk) && chunk.sample.role === "listing")) return false;
    // Docs may show a simplified declaration of a library entity, and then use the real one.
    const isSketch = chunk.declaration && chunk.declaration.kind !== "variable" && chunk.declares.some(isInLibrary);
    return (
      !isSketch ||
      chunk.sample.role === "setup" ||
      (chunk.sample.titles[0] === sample.titles[0] && chunk.declaration?.body !== undefined)
    );
  };
  const isKnownDirective = (chunk: Chunk) =>
    !isUsingDirective(chunk) || meaningsIn([chunk], lookup).opened.some((scope) => scope !== "std");
  const available = [...listing.exports().filter(isKnownDirective), ...earlier].filter(isAvailable);
  return borrow([...leadIn, ...own, ...stated], available, hasResults(listing), dropped);
}

function addContext(
  source: Source,
  { known, abbreviations }: Meanings,
  standIns: StandIn[],
  opened: string[],
  { page }: CppListing,
): void {
  for (const scope of opened) source.add(`using namespace ::${scope};`, scope);
  const given = page.preamble().flatMap(({ declares }) => declares);
  for (const [name, [entity]] of known)
    if (entity && entity.scope !== "" && !given.includes(name) && !standIns.some((it) => it.name === name))
      source.add(declarationOf(entity), fullName(entity));
  for (const [name, scope] of abbreviations) source.add(`namespace ${name} = ::${scope};`, scope);
  for (const { name, code } of standIns) source.add(code, name);
}

function declarationOf(entity: Entity): string {
  return entity.kind === "namespace"
    ? `namespace ${entity.name} = ::${fullName(entity)};`
    : `using ::${fullName(entity)};`;
}

/** Creates stand-ins for the known holes. A name in no header gets one at once, which saves a compilation. */
function standInsFor(
  listing: CppListing,
  written: Chunk[],
  meanings: Meanings,
  choices: Choices,
  lookup: Lookup,
  hasUnreadHeaders: boolean,
): StandIn[] {
  const mayDeclareMore = hasUnreadHeaders || listing.isMarked || listing.isWhole || written.some(mayDeclareByMacro);
  const isPlainHole = (use: NameUse) => {
    const name = use.token.text;
    if (name.startsWith(GAP)) return true;
    const chunk = written.find(({ names }) => names.free.includes(use));
    if (!chunk || chunk.names.bound.has(name) || isInMacro(use, chunk)) return false;
    // The compiler would take `index` or `time` for C's function, and not say that it's unknown.
    if (
      lookup.visible
        .named(name)
        .some(({ scope, kind }) => kind === "function" && (scope === "" || meanings.opened.includes(scope)))
    )
      return true;
    const mayBeInherited =
      chunk.declaration?.extendsOther ||
      (chunk.declaration?.kind !== "function" && chunk.tokens.some(({ text }) => text === ":"));
    if (mayDeclareMore || mayBeInherited || name.startsWith("__")) return false;
    return name.length <= 2
      ? !nearestTo(use, listing, lookup)
      : !lookup.library.words().has(name) && !nearestTo(use, listing, lookup);
  };
  const names = new Set([...meanings.unknown.filter(isPlainHole).map(({ token }) => token.text), ...choices.holes]);
  const uses = written.flatMap(({ names }) => names.free);
  return [...names]
    .filter((name) => !choices.refused.includes(name))
    .map((name) =>
      standInFor(
        name,
        uses.filter(({ token }) => token.text === name),
      ),
    );
}

/** Whether a name follows a macro call in its chunk. A macro's argument doesn't have to be declared. */
function isInMacro({ token }: NameUse, { names }: Chunk): boolean {
  return names.free.some(
    (other) =>
      other.role === "call" &&
      other.token.start < token.start &&
      /^[A-Z\d]+_[A-Z\d_]+$/.test(other.token.text) &&
      !isAssertion(other.token.text),
  );
}
