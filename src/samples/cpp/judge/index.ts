/** Turns evidence into a verdict, for listings, synopses, claims and concepts alike. It compiles nothing. */
import type { Fault, Verdict } from "../../../plugin/runner.js";
import { type Diagnostic, type Evidence, isOmission, type Omission } from "./evidence.js";
import { sentenceSaysWrong } from "./intent.js";

export function judge(evidence: Evidence): Verdict {
  const { findings, sample, program } = evidence;
  const diagnostics = findings.filter((it): it is Diagnostic => !isOmission(it));
  const proved = diagnostics.filter(({ proof }) => proof).sort((a, b) => (a.origin?.line ?? 0) - (b.origin?.line ?? 0));
  // A typo is never the error that the docs intend to show, so prose can't excuse it.
  const faults = proved.filter((it) => it.proof === "repair" || !sample || !sentenceSaysWrong(sample, it));
  if (faults[0]) return { ...failure(faults[0], faults, evidence), program };
  const [doubt] = [...proved, ...diagnostics];
  if (!doubt) return { ...withoutErrors(findings.filter(isOmission), evidence), program };
  const { rule, origin, cause, proof } = doubt;
  const reason = proof ? `the text may mean it to be wrong: ${doubt.reason}` : doubt.reason;
  return { status: "skipped", doubtful: true, rule, reason, origin, cause, program };
}

/** For a sample that's marked `compile-fail`, where any error is the one that's wanted. */
export function judgeCompileFail(evidence: Evidence): Verdict {
  const { findings, program } = evidence;
  const rule = "marked-compile-fail";
  if (findings.some((it) => !isOmission(it))) return { status: "passed", depth: "compiled", rule, program };
  if (findings.length > 0) return judge({ ...evidence, isTrivial: true });
  return judge({
    ...evidence,
    findings: [{ rule, reason: "it compiles, but is marked compile-fail", proof: "as-written" }],
  });
}

function failure({ rule, reason, origin, proof }: Diagnostic, all: Diagnostic[], { sample }: Evidence): Verdict {
  const faults = all.flatMap(({ cause: _, absentName: __, ...fault }): Fault[] => {
    const place = fault.origin ?? sample?.origin;
    return place ? [{ ...fault, origin: place }] : [];
  });
  return { status: "failed", rule, reason, origin, proof, faults: faults.length > 0 ? faults : undefined };
}

function withoutErrors(omissions: Omission[], { depth, isTrivial }: Evidence): Verdict {
  const first = (outcome: Omission["atBest"]) => omissions.find(({ atBest }) => atBest === outcome);
  const worst = first("skipped") ?? first("parsed") ?? first("compiled");
  if (!worst) return { status: "passed", depth };
  const { atBest, rule, reason, origin, cause } = worst;
  return atBest === "skipped" || (atBest === "parsed" && isTrivial)
    ? { status: "skipped", rule, reason, origin, cause }
    : { status: "passed", depth: atBest, rule, reason };
}
