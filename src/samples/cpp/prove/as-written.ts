/** The proof `as-written`: a complete program, or a sample that its author marked, fails with nothing guessed. */
import { dependencyCount } from "../assemble/dependencies.js";
import type { CompileError, ListingError, NameError } from "../assemble/errors.js";
import { isMentioned } from "../assemble/spelling.js";
import type { Trial } from "../assemble/trial.js";
import type { Diagnostic } from "../judge/evidence.js";
import { dependsOnSurroundings, unknownName } from "../toolchain/wording.js";
import { diagnosticOf } from "./diagnostics.js";
import { holeAt, isPlaceholderName } from "./holes.js";

export async function proveAsWritten(error: ListingError, trial: Trial): Promise<Diagnostic | undefined> {
  const holds =
    error.kind === "compile"
      ? failsAsWritten(error, trial) || failsAsMarked(error, trial)
      : error.kind === "name"
        ? isLeftUndeclared(error, trial)
        : error.kind === "slip" && error.slip.kind === "bracket" && trial.listing.isWhole && !trial.listing.isAbridged;
  return holds ? { ...diagnosticOf(error, trial), proof: "as-written" } : undefined;
}

/** Whether a whole program has the same error with nothing added. */
export function failsAsWritten(
  { error, statement, place }: CompileError,
  { listing, attempts: [first], last }: Trial,
): boolean {
  if (!listing.isWhole || first?.program.choices.layout !== "bare" || first.program.absent.length > 0) return false;
  // A name whose declaration has an error also gets a stand-in, but isn't a hole.
  const hasHoles = last.program.standIns.some(({ name }) => !listing.own.some(({ names }) => names.bound.has(name)));
  const isComplete = !listing.isAbridged && !hasHoles && last.program.borrowed.length === 0;
  const isOwn = place === "header" || (isComplete && statement.incomplete.length === 0);
  return isOwn && first.errors.some(({ message }) => message === error.message);
}

function failsAsMarked({ error, statement, place }: CompileError, { listing }: Trial): boolean {
  const isSure =
    dependencyCount(statement) === 0 && !statement.hasGap && !statement.isExcerpt && !dependsOnSurroundings(error);
  return place === "setup" || (listing.isMarked && isSure && (place === "listing" || place === "template"));
}

/** Whether a complete listing uses an undeclared name. A program with several unknown names counts as a sketch. */
function isLeftUndeclared(error: NameError, trial: Trial): boolean {
  const { listing, errors, attempts, last } = trial;
  const { token, statement, scope, role } = error;
  const name = token.text;
  if (scope) return error.reported !== undefined && !holeAt(error, trial) && failsAsWritten(error.reported, trial);
  if (listing.isAbridged || isPlaceholderName(name) || statement.isInMacro || last.program.absent.length > 0)
    return false;
  const isReported = attempts.some((attempt) => attempt.errors.some((it) => unknownName(it) === name));
  const isDeclared = [...listing.own, ...last.program.choices.dropped].some(({ names }) => names.bound.has(name));
  if (!isReported || isDeclared) return false;
  if (listing.isMarked) return true;
  const isAlone = !errors.some((other) => other.kind === "name" && other.token.text !== name);
  const isIntroduced = isMentioned(name, listing) || listing.page.document.usesElsewhere(name, listing.sample);
  return listing.isWhole && isAlone && last.program.borrowed.length === 0 && role === "value" && !isIntroduced;
}
