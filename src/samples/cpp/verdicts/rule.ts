import type { Evidence, Problem } from "./evidence.js";

/** A fact about C++ or about how people write documents, never about one library. */
export interface Rule {
  /** As reports give it. */
  name: string;
  /** Nothing leaves the problem to the rules further down the table. */
  judge(problem: Problem, listing: Evidence): Ruling | undefined;
}

export interface Ruling {
  outcome: "fault" | "doubt" | "excuse";
  reason: string;
}

/** The listing fails. */
export function fault(reason: string): Ruling {
  return { outcome: "fault", reason };
}

/** The listing can't pass, and is skipped unless it has a fault elsewhere. */
export function doubt(reason: string): Ruling {
  return { outcome: "doubt", reason };
}

/** The problem doesn't count, and the rest of the listing may still earn a partial pass. */
export function excuse(reason: string): Ruling {
  return { outcome: "excuse", reason };
}
