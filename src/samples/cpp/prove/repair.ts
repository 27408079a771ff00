/** The proof `repair`: one small edit makes the statement compile where it stands. */
import type { Repair, Sample } from "../../../plugin/runner.js";
import { attempt } from "../assemble/attempt.js";
import type { Correction } from "../assemble/edits.js";
import type { ListingError, SlipError } from "../assemble/errors.js";
import { readListing, withEdits } from "../assemble/listing.js";
import { covers } from "../assemble/retries.js";
import { type Trial, tryListing } from "../assemble/trial.js";
import type { Diagnostic } from "../judge/evidence.js";
import { type Proposal, proposalsFor } from "./corrections.js";
import { diagnosticOf } from "./diagnostics.js";
import { holeAt, isUnexplained } from "./holes.js";

/** The state of a statement after an edit. `parses` means that the syntax is right, but another error remains. */
type Outcome = "compiles" | "parses" | "fails";

export async function proveByRepair(error: ListingError, trial: Trial): Promise<Diagnostic | undefined> {
  if (error.kind === "name" && error.scope && holeAt(error, trial)?.rule === "other-configuration") return undefined;
  const proposals = proposalsFor(error, trial);
  if (error.kind === "slip" && error.slip.kind === "semicolon" && !(await needsSemicolon(error, trial)))
    return undefined;
  const proved = ({ rule, reason, meant, row }: Proposal): Diagnostic => {
    const found = diagnosticOf(error, trial);
    const words = `${reason ?? found.reason}${meant ? `; did you mean ${meant}?` : ""}`;
    const origin = trial.listing.sample.lines[row ?? -1] ?? found.origin;
    return { rule: rule ?? found.rule, reason: words, origin, proof: "repair" };
  };
  let parsing: Proposal | undefined;
  for (const [index, proposal] of proposals.entries()) {
    // The listing was compiled with the first correction of each slip.
    const after = error.kind === "slip" && index === 0 ? trial : await tryEdited(proposal, trial);
    const outcome = outcomeAt(error, after, proposal);
    if (outcome === "compiles") return { ...proved(proposal), repair: repairOf(proposal, trial.listing.pieces) };
    if (outcome === "parses") parsing ??= proposal;
  }
  // The syntax is wrong for certain, but this edit may not be the right one.
  const isOfSyntax = error.kind === "compile" ? error.isSyntax : error.kind !== "name";
  return parsing && isOfSyntax ? proved(parsing) : undefined;
}

function tryEdited({ edits }: Correction, { listing, last }: Trial): Promise<Trial> {
  const { standard, headers, opened } = last.program.choices;
  return tryListing(withEdits(listing, edits), "compile", { standard, headers, opened, results: [] });
}

function outcomeAt(error: ListingError, after: Trial, { isGuess }: Proposal): Outcome {
  const isNear = ({ row }: ListingError) =>
    row === undefined ||
    row === error.row ||
    covers(error.statement.tokens, row) ||
    (error.kind === "slip" && row > error.slip.row && row <= error.slip.lastRow);
  const left = after.errors.filter((it) => isNear(it) && it.kind !== "slip");
  if (isGuess) {
    const { standIns, incomplete } = after.last.statements().at(error.row ?? 0);
    return left.length + standIns.length + incomplete.length === 0 ? "compiles" : "fails";
  }
  const isOfSyntax = (it: ListingError) => it.kind === "compile" && it.isSyntax;
  const isSame = (it: ListingError) =>
    it.kind === error.kind && it.row === error.row && (it.kind === "header" || (it.kind === "name" && it.scope));
  if (left.some((it) => isOfSyntax(it) || isSame(it))) return "fails";
  return left.some((it) => isUnexplained(it, after)) ? "parses" : "compiles";
}

/** Whether the listing gets a new error without the semicolon. A macro call may be correct without one. */
async function needsSemicolon({ slip }: SlipError, { listing, attempts, last }: Trial): Promise<boolean> {
  const uncorrected = readListing(listing.sample, listing, slip.row);
  const { errors } = await attempt(
    uncorrected,
    { ...last.program.choices, omitted: [], results: [], assertions: [] },
    "compile",
  );
  const known = new Set(attempts.flatMap((it) => it.errors.map(({ message }) => message)));
  return errors.some(({ message }) => !known.has(message));
}

/** Converts a correction to a repair. The correction's offsets refer to the code of `pieces`, joined by `\n`. */
export function repairOf({ description, edits }: Correction, pieces: Sample[]): Repair {
  const placed = edits.map(({ start, end, text }) => {
    let [index, shift] = [0, 0];
    for (; index < pieces.length - 1 && start > shift + (pieces[index] as Sample).code.length; index++)
      shift += (pieces[index] as Sample).code.length + 1;
    return { sample: pieces[index] as Sample, start: start - shift, end: end - shift, text };
  });
  return { kind: "code", description, edits: placed };
}
