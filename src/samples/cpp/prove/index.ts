/** Tries to prove each error of a listing. An error with no proof is an omission at a hole, or else doubtful. */
import type { ListingError } from "../assemble/errors.js";
import type { Trial } from "../assemble/trial.js";
import type { Diagnostic, Omission } from "../judge/evidence.js";
import { proveAbsence } from "./absence.js";
import { proveAsWritten } from "./as-written.js";
import { diagnosticOf } from "./diagnostics.js";
import { holeAt, intentAt, placeholderAt } from "./holes.js";
import { proveInIsolation } from "./isolation.js";
import { proveByRepair } from "./repair.js";

/** Returns the error with its proof, or `undefined` to defer to the next prover. */
export type Prover = (error: ListingError, trial: Trial) => Promise<Diagnostic | undefined>;

/** The provers for compile errors, in the order tried. `run.ts` has the proof for run-time errors. */
const PROVERS: Prover[] = [proveAsWritten, proveAbsence, proveInIsolation];

export async function findingFor(error: ListingError, trial: Trial): Promise<Diagnostic | Omission> {
  // A typo is a fault even in a statement that is meant to be wrong.
  const settled = placeholderAt(error, trial) ?? (await proveByRepair(error, trial)) ?? intentAt(error, trial);
  if (settled) return settled;
  for (const prove of PROVERS) {
    const proved = await prove(error, trial);
    if (proved) return proved;
  }
  return holeAt(error, trial) ?? diagnosticOf(error, trial);
}
