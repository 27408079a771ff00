/** Compiles a listing repeatedly, working around the errors of each attempt, and lists all the errors. */
import type { Token } from "../../../cpp/tokens.js";
import type { StatedResult } from "../checks/results/stated.js";
import type { Unit } from "../toolchain/steps.js";
import { type Attempt, attempt } from "./attempt.js";
import { includedBy, isPairedMacro } from "./chunks.js";
import { compileError, type ListingError } from "./errors.js";
import type { CppListing } from "./listing.js";
import type { Choices } from "./program.js";
import { type Retry, retryAfter } from "./retries.js";
import { holesIn, unreportedNames } from "./unknown-names.js";

export interface Trial {
  listing: CppListing;
  goal: Unit["goal"];
  attempts: Attempt[];
  /** The last attempt. It has no errors, unless bdoc couldn't work around one. */
  last: Attempt;
  errors: ListingError[];
  wrongTypes: Map<StatedResult, NonNullable<Retry["wrongTypes"]>[number][1]>;
}

const MOST_ROUNDS = 12;

/** `overrides` take the place of bdoc's first choices. */
export async function tryListing(
  listing: CppListing,
  goal: Unit["goal"],
  overrides: Partial<Choices> = {},
): Promise<Trial> {
  const found: ListingError[] = [];
  const wrongTypes: Trial["wrongTypes"] = new Map();
  let last = await attempt(listing, { ...firstChoices(listing, goal), ...overrides }, goal);
  const attempts = [last];
  while (last.errors[0]) {
    const { change, errors = [], wrongTypes: types = [] } = await retryAfter(last, goal);
    found.push(...errors);
    for (const [result, pair] of types) wrongTypes.set(result, pair);
    if (change && attempts.length > MOST_ROUNDS) found.push(compileError(last.errors[0], last));
    if (!change || attempts.length > MOST_ROUNDS) break;
    last = await attempt(listing, { ...last.program.choices, ...change }, goal);
    attempts.push(last);
  }
  const errors = [...errorsBeforeCompiling(last), ...holesIn(last), ...found];
  const names = new Set(errors.map((it) => (it.kind === "name" ? it.token.text : undefined)));
  for (const error of unreportedNames(last))
    if (!names.has(error.token.text) && names.add(error.token.text)) errors.push(error);
  return { listing, goal, attempts, last, errors, wrongTypes };
}

/** Returns the errors found without compiling: slips and missing headers. */
function errorsBeforeCompiling({ listing: { completion }, program, statements }: Attempt): ListingError[] {
  const at = (row: number) => ({ row, statement: statements().at(row) });
  const absent = program.absent.filter(({ sample }) => sample === completion.sample);
  return [
    ...completion.slips.map((slip): ListingError => ({ kind: "slip", slip, ...at(slip.row) })),
    ...absent.map((chunk): ListingError => {
      const directive = chunk.tokens[0] as Token;
      return { kind: "header", header: includedBy(chunk) ?? "", directive, ...at(directive.line) };
    }),
  ];
}

function firstChoices(
  { own, leadIn, earlier, isWhole, stated, assertions, page }: CppListing,
  goal: Unit["goal"],
): Choices {
  const directives = [...leadIn, ...own].filter(({ place }) => place === "directive");
  // A macro that configures a header has to come before it.
  const setsMacro = directives
    .slice(0, directives.findLastIndex(includedBy) + 1)
    .some(({ declares }) => declares.length > 0);
  const declared = new Set([...earlier, ...own].flatMap(({ declares }) => declares));
  const namesGlobal = own.some(({ names }) =>
    names.free.some(({ before, token }) => before === "::" && declared.has(token.text)),
  );
  const isBare = setsMacro || (isWhole && page.compiler.workshop.settings.preamble === undefined);
  return {
    ...{ dropped: [], refused: [], holes: [], headers: [], opened: [], omitted: [], outside: [] },
    layout: isBare ? "bare" : isWhole || own.some(isPairedMacro) || namesGlobal ? "flat" : "nested",
    results: stated,
    assertions: assertions.filter(({ isObserved, substitute }) => isObserved && (goal === "run" || substitute)),
    areObjectsDistinct: stated.length === 0,
  };
}
