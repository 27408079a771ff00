/** Decides, after a compilation with errors, which of them are the listing's and what to change for the next one. */
import type { Token } from "../../../cpp/tokens.js";
import { differingTypes } from "../checks/results/instruments.js";
import type { StatedResult } from "../checks/results/stated.js";
import type { CompilerError } from "../toolchain/messages.js";
import type { Unit } from "../toolchain/steps.js";
import { isSyntaxError } from "../toolchain/wording.js";
import type { Attempt } from "./attempt.js";
import { compileError, type ListingError } from "./errors.js";
import type { Choices } from "./program.js";
import { retryForNames } from "./unknown-names.js";

export interface Retry {
  /** The changes for the next compilation. Absent if compiling again wouldn't help. */
  change?: Partial<Choices>;
  errors?: ListingError[];
  wrongTypes?: [StatedResult, { actual: string; stated: string }][];
}

/** Handles errors in bdoc's own additions first, then unknown names, because either may cause the other errors. */
export async function retryAfter(attempt: Attempt, goal: Unit["goal"]): Promise<Retry> {
  const broken = await brokenHeaderIn(attempt);
  if (broken) return broken;
  // Errors after a syntax error are unreliable.
  const lost = attempt.errors.findIndex(isSyntaxError);
  const errors = attempt.errors.filter(
    ({ line }, index) => lost < 0 || index <= lost || line === attempt.errors[lost]?.line,
  );
  if (attempt.program.choices.layout === "bare")
    return withoutWrongTypes(attempt, errors) ?? { change: { layout: attempt.listing.isWhole ? "flat" : "nested" } };
  return (
    withoutAdditions(attempt, errors) ??
    withoutWrongTypes(attempt, errors) ??
    retryForNames(attempt) ??
    withoutBorrowed(attempt, errors) ??
    withoutInstruments(attempt, errors) ??
    withoutStatements(attempt, errors, goal)
  );
}

/** Reports a library header that the listing needs, if it compiles neither alone nor through its umbrella header. */
async function brokenHeaderIn(attempt: Attempt): Promise<Retry | undefined> {
  const { errors, program, lookup, listing } = attempt;
  const header = program.source.at(errors[0]?.line).purpose ?? "";
  if (!lookup.library.owns(header) || !program.meanings.headers.includes(header)) return undefined;
  const errorIn = async (name: string) => {
    const unit = { base: "", headers: [], source: `#include <${name}>\n`, standard: program.choices.standard };
    return (await listing.page.compiler.build({ ...unit, goal: "compile" })).errors[0];
  };
  const own = await errorIn(header);
  const whole = lookup.library.catalog().umbrellaOf(header);
  const error = own && whole ? await errorIn(whole) : own;
  return error && { errors: [{ ...compileError({ ...error, line: undefined }, attempt), place: "header" }] };
}

function withoutAdditions({ program: { source, choices } }: Attempt, errors: CompilerError[]): Retry | undefined {
  const refused = errors
    .flatMap(({ line }) => source.at(line).purpose ?? [])
    .filter((it) => !choices.refused.includes(it));
  return refused.length > 0 ? { change: { refused: [...choices.refused, ...refused] } } : undefined;
}

function withoutBorrowed(
  { program: { source, choices, borrowed } }: Attempt,
  errors: CompilerError[],
): Retry | undefined {
  const broken = borrowed.filter(
    (chunk) => chunk.sample.role !== "setup" && errors.some(({ line }) => source.at(line).chunk === chunk),
  );
  return broken.length > 0 ? { change: { dropped: [...choices.dropped, ...broken] } } : undefined;
}

/** Records the errors that come from a wrong stated type, and removes those checks from the next compilation. */
function withoutWrongTypes(attempt: Attempt, errors: CompilerError[]): Retry | undefined {
  const { results } = attempt.program.choices;
  const wrongTypes = errors.flatMap((error): NonNullable<Retry["wrongTypes"]> => {
    const types = differingTypes(error.message);
    const result = results.find(({ kind, statement }) => kind === "type" && covers(statement, attempt.rowOf(error)));
    return types && result ? [[result, types]] : [];
  });
  const rest = results.filter((it) => !wrongTypes.some(([result]) => result === it));
  return wrongTypes.length > 0 ? { change: { results: rest }, wrongTypes } : undefined;
}

/** Removes the checks of results and assertions that have an error, because the checking code may be the cause. */
function withoutInstruments(attempt: Attempt, errors: CompilerError[]): Retry | undefined {
  const { choices, source } = attempt.program;
  const isHit = (tokens: Token[]) => errors.some((error) => covers(tokens, attempt.rowOf(error)));
  const isInSupport = errors.some(({ line }) => !source.at(line).chunk);
  const results = choices.results.filter(
    ({ kind, statement }) => !isHit(statement) && !(isInSupport && kind === "value"),
  );
  const assertions = choices.assertions.filter(({ call, substitute }) => substitute || !isHit(call));
  const isChanged = results.length < choices.results.length || assertions.length < choices.assertions.length;
  return isChanged ? { change: { results, assertions } } : undefined;
}

/** Removes the statements that have errors, so that they don't hide other errors. */
function withoutStatements(attempt: Attempt, compilerErrors: CompilerError[], goal: Unit["goal"]): Retry {
  const seen = new Set<number | undefined>();
  const errors = compilerErrors
    .map((error) => compileError(error, attempt))
    .filter(({ row, statement }) => {
      const start = row === undefined ? undefined : statement.tokens[0]?.start;
      return !seen.has(start) && seen.add(start);
    });
  const change = goal === "module" ? undefined : omitting(errors, attempt);
  const hidden = change ? undefined : attempt.errors.find((error) => !compilerErrors.includes(error));
  return { change, errors: hidden ? [...errors, compileError(hidden, attempt)] : errors };
}

/** Returns choices that omit the statements with these errors, or `undefined` if all are already omitted. */
export function omitting(
  errors: ListingError[],
  { program: { choices }, statements }: Attempt,
): Partial<Choices> | undefined {
  const fresh = errors
    .flatMap(({ row }) => (row === undefined ? [] : statements().extentsAt(row)))
    .filter(([first]) => !choices.omitted.some(([other]) => other?.start === first?.start));
  const isKept = (tokens: Token[]) => !fresh.some((extent) => covers(extent, tokens[0]?.line));
  if (fresh.length === 0) return undefined;
  return {
    omitted: [...choices.omitted, ...fresh],
    results: choices.results.filter(({ statement }) => isKept(statement)),
    assertions: choices.assertions.filter(({ call }) => isKept(call)),
  };
}

export function covers(tokens: Token[], row: number | undefined): boolean {
  return row !== undefined && (tokens[0]?.line ?? Number.NaN) <= row && row <= (tokens.at(-1)?.line ?? 0);
}
