/** Turns evidence into a verdict. */
import type { Verdict } from "../../../plugin/runner.js";
import { listed } from "../../verdicts.js";
import type { Evidence, Problem } from "./evidence.js";
import type { Ruling } from "./rule.js";
import { RULES } from "./table.js";

export interface Judged extends Ruling {
  rule: string;
  problem: Problem;
}

/** The first rule that has something to say decides. */
function rulingOn(problem: Problem, listing: Evidence): Judged {
  for (const { name, judge } of RULES) {
    const ruling = judge(problem, listing);
    if (ruling) return { ...ruling, rule: name, problem };
  }
  return { outcome: "fault", reason: problem.message, rule: "unexplained", problem };
}

export function firstFault(listing: Evidence): Judged | undefined {
  return listing.problems.map((problem) => rulingOn(problem, listing)).find(({ outcome }) => outcome === "fault");
}

/** `depth` is how far the listing was taken. */
export function verdictOn(listing: Evidence, depth: "compiled" | "run"): Verdict {
  const rulings = listing.problems.map((problem) => rulingOn(problem, listing));
  const first = (wanted: Ruling["outcome"]) => rulings.find(({ outcome }) => outcome === wanted);
  const decisive = first("fault") ?? first("doubt") ?? first("excuse");
  if (!decisive) return { status: "passed", depth };
  const { outcome, rule, problem } = decisive;
  const { origin } = problem;
  if (outcome !== "excuse")
    return { status: outcome === "fault" ? "failed" : "skipped", reason: decisive.reason, origin, rule };
  const holes = rulings.flatMap((it) => (it.rule === rule && it.problem.kind === "name" ? it.problem.name : []));
  const reason = decisive.reason.replace(listed(holes.slice(0, 1)), listed([...new Set(holes)]));
  const hasCompiled = listing.problems.every(({ kind }) => kind === "link" || kind === "run");
  if (hasCompiled) return { status: "passed", depth: "compiled", reason, rule };
  // Code that's partly guessed and has nothing of the library in it shows too little to be called a pass.
  return listing.usesLibrary
    ? { status: "passed", depth: "parsed", reason, rule }
    : { status: "skipped", reason, origin, rule };
}
