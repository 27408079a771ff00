/** What a check has found, for the judge. It's plain data. */
import type { Cause, CompiledProgram, Fault, Sample } from "../../../plugin/runner.js";
import type { Origin } from "../../../source/origin.js";

/** The kinds of error, as reports name them. */
export const ERROR_RULES = [
  "unbalanced-brackets",
  "broken-string",
  "missing-semicolon",
  "misspelt-name",
  "missing-header",
  "missing-include",
  "no-such-name",
  "undeclared-name",
  "wrong-argument-count",
  "compile-error",
  "missing-return",
  "broken-header",
  "broken-setup",
  "wrong-signature",
  "failed-assertion",
  "wrong-result",
  "crash",
  "marked-compile-fail",
] as const;

/** The reasons for which a part of a sample goes unchecked, as reports name them. */
export const OMISSION_RULES = [
  "hole",
  "left-out",
  "excerpt",
  "stand-in",
  "foretold-error",
  "pseudo-code",
  "unavailable-header",
  "other-configuration",
  "left-undefined",
  "needs-input",
  "unsure-state",
  "loose-remark",
  "simplified-signature",
] as const;

export type ErrorRule = (typeof ERROR_RULES)[number];
export type OmissionRule = (typeof OMISSION_RULES)[number];

/** An error that no hole accounts for. Without a `proof`, it may be caused by bdoc's own guesses. */
export interface Diagnostic extends Omit<Fault, "origin"> {
  rule: ErrorRule;
  origin?: Origin;
  cause?: Cause;
  /** The name that the library doesn't have. */
  absentName?: string;
}

/** A part of a sample that couldn't be checked. */
export interface Omission {
  rule: OmissionRule;
  reason: string;
  /** The best outcome that the sample can still have. */
  atBest: "compiled" | "parsed" | "skipped";
  origin?: Origin;
  cause?: Cause;
}

export interface Evidence {
  /** The listing or claim, if the check is of one. */
  sample?: Sample;
  findings: (Diagnostic | Omission)[];
  /** How far the check went. */
  depth: "compiled" | "run";
  /** The code that compiled uses nothing from the library, so a pass with omissions would be meaningless. */
  isTrivial?: boolean;
  program?: CompiledProgram;
}

export function isOmission(finding: Diagnostic | Omission): finding is Omission {
  return "atBest" in finding;
}
