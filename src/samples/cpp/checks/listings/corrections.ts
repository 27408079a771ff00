/** Decides, after a compilation with errors, what they show and what to do differently in the next one. */
import type { Clause } from "../../../../cpp/clauses.js";
import type { CompilerError } from "../../toolchain/messages.js";
import type { Unit } from "../../toolchain/steps.js";
import { isSyntaxError } from "../../verdicts/errors.js";
import type { Problem } from "../../verdicts/evidence.js";
import { differingTypes } from "../results/instruments.js";
import type { StatedResult } from "../results/stated.js";
import type { Choices } from "./arrangement.js";
import type { Attempt } from "./attempt.js";
import { problemOfError } from "./problems.js";
import { correctionOfNames, without } from "./unknown-names.js";

export interface Correction {
  /** Without one, there's nothing more to learn. */
  change?: Partial<Choices>;
  problems?: Problem[];
  wrongTypes?: [StatedResult, { actual: string; stated: string }][];
}

/** bdoc's own mistakes come first, then unknown names, since either may cause the other errors. */
export function correctionAfter(attempt: Attempt, goal: Unit["goal"]): Correction {
  const { choices } = attempt.arranged;
  // After a syntax error, the parser may have lost its place.
  const lost = attempt.errors.findIndex(isSyntaxError);
  const errors =
    lost < 0
      ? attempt.errors
      : attempt.errors.filter(({ line }, index) => index <= lost || line === attempt.errors[lost]?.line);
  if (choices.layout === "bare")
    return (
      correctionOfResults(attempt, errors, true) ?? { change: { layout: attempt.listing.isWhole ? "flat" : "nested" } }
    );
  return (
    correctionOfAdditions(attempt, errors) ??
    correctionOfResults(attempt, errors, true) ??
    correctionOfNames(attempt) ??
    correctionOfBorrowing(attempt, errors) ??
    correctionOfResults(attempt, errors, false) ??
    correctionOfStatements(attempt, errors, goal)
  );
}

/** A header of the library that a listing needs, and that compiles neither on its own nor as a part of a larger one. */
export async function brokenHeaderIn(attempt: Attempt): Promise<Correction | undefined> {
  const { errors, arranged, lookup, listing } = attempt;
  const header = arranged.source.at(errors[0]?.line).purpose ?? "";
  if (!lookup.library.owns(header) || !arranged.meanings.headers.includes(header)) return undefined;
  const errorIn = async (name: string) =>
    (await listing.page.compiler.build({ base: "", headers: [], source: `#include <${name}>\n`, goal: "compile" }))
      .errors[0];
  const own = await errorIn(header);
  const whole = lookup.library.catalog().wholeOf(header);
  const error = own && whole ? await errorIn(whole) : own;
  return (
    error && {
      problems: [problemOfError({ ...error, line: undefined, file: undefined, askers: [], detail: "" }, attempt)],
    }
  );
}

function correctionOfAdditions(
  { arranged: { source, choices } }: Attempt,
  errors: CompilerError[],
): Correction | undefined {
  const refused = errors
    .flatMap(({ line }) => source.at(line).purpose ?? [])
    .filter((it) => !choices.refused.includes(it));
  return refused.length > 0 ? { change: { refused: [...choices.refused, ...refused] } } : undefined;
}

function correctionOfBorrowing(
  { arranged: { source, choices, borrowed } }: Attempt,
  errors: CompilerError[],
): Correction | undefined {
  const broken = borrowed.filter(
    (chunk) => chunk.sample.role !== "setup" && errors.some(({ line }) => source.at(line).chunk === chunk),
  );
  return broken.length > 0 ? { change: { dropped: [...choices.dropped, ...broken] } } : undefined;
}

/** A stated type that's wrong shows as an error. Any other error beside a result may come of testing that result. */
function correctionOfResults(attempt: Attempt, errors: CompilerError[], isForTypes: boolean): Correction | undefined {
  const { results } = attempt.arranged.choices;
  const resultsAt = (error: CompilerError) => {
    const row = attempt.rowOf(error);
    if (row === undefined)
      return attempt.arranged.source.at(error.line).chunk ? [] : results.filter(({ kind }) => kind === "value");
    return results.filter(
      ({ statement }) => (statement[0]?.line ?? Number.NaN) <= row && row <= (statement.at(-1)?.line ?? 0),
    );
  };
  const wrongTypes = errors.flatMap((error): NonNullable<Correction["wrongTypes"]> => {
    const [types, result] = [differingTypes(error.message), resultsAt(error).find(({ kind }) => kind === "type")];
    return types && result ? [[result, types]] : [];
  });
  const spent = isForTypes ? wrongTypes.map(([result]) => result) : errors.flatMap(resultsAt);
  return spent.length > 0
    ? { change: { results: results.filter((it) => !spent.includes(it)) }, wrongTypes }
    : undefined;
}

/** Takes out the statements that have errors, so that they hide nothing. */
function correctionOfStatements(attempt: Attempt, errors: CompilerError[], goal: Unit["goal"]): Correction {
  const { statements, arranged } = attempt;
  const { choices } = arranged;
  const seen = new Set<Clause | undefined>();
  const firsts = errors.filter((error) => {
    const [clause] = statements().clausesAt(attempt.rowOf(error) ?? -1);
    return !seen.has(clause) && seen.add(clause);
  });
  const problems = firsts.map((error) => problemOfError(error, attempt));
  const hidesMore =
    errors.some(isSyntaxError) ||
    attempt.unit.goal !== "compile" ||
    choices.results.some(({ kind }) => kind === "type");
  const clauses = firsts.flatMap((error) => statements().clausesAt(attempt.rowOf(error) ?? -1));
  const fresh = clauses
    .map((clause) => statements().extentOf(clause))
    .filter(([first]) => !choices.blanks.some(({ start }) => start === first?.start));
  if (!hidesMore || fresh.length === 0 || goal === "module") {
    const hidden = attempt.errors.find((error) => !errors.includes(error));
    const rest: Problem[] = hidden ? [{ ...problemOfError(hidden, attempt), kind: "unfinished" }] : [];
    return { problems: [...problems, ...rest] };
  }
  return { change: without(fresh, choices), problems };
}
