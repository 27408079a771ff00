import type { Check, Sample, Verdict } from "../plugin/runner.js";
import type { Origin } from "../source/origin.js";

/** The reason for what `--no-run` leaves unchecked. */
export const NOT_RUN = "it would have to run, and --no-run forbids that";

/** A tool failed for an unknown reason. Every check that needs the tool's result fails, with no exceptions. */
export class Unexplained extends Error {
  constructor(tool: string, failure: string, output: string) {
    const lines = output.split("\n").filter((line) => /\w/.test(line) && !/^[.!x]+ /.test(line));
    const said = lines.find((line) => /error\b/i.test(line)) ?? lines.at(-1);
    super(`${tool} ${failure}${said ? `: ${said.trim().slice(0, 200)}` : ", and says nothing"}`);
  }
}

export function skipped(reason: string, origin?: Origin): Verdict {
  return { status: "skipped", reason, origin };
}

export function failed(reason: string, origin?: Origin): Verdict {
  return { status: "failed", reason, origin };
}

/** Converts the verdict of a compilation to the verdict for a sample that is marked `compile-fail`. */
export function inverted(verdict: Verdict): Verdict {
  if (verdict.status === "skipped") return verdict;
  return verdict.status === "failed" ? { status: "passed" } : failed("it compiles, but is marked compile-fail");
}

export function checkOf(sample: Sample, kind: Check["kind"], run: Check["run"], context?: string): Check {
  return { kind, origin: sample.origin, text: sample.code, samples: [sample], context, run };
}

/** A check whose verdict is known without running anything. */
export function settled(sample: Sample, kind: Check["kind"], verdict: Verdict): Check {
  return checkOf(sample, kind, async () => verdict);
}

/** `a`, `a and b`, `a, b and c`, each in backticks; a long list is cut short. */
export function listed(names: string[]): string {
  const quoted = names.slice(0, 4).map((name) => `\`${name}\``);
  const last = names.length > quoted.length ? "more" : quoted.pop();
  return quoted.length > 0 ? `${quoted.join(", ")} and ${last}` : (last ?? "");
}
