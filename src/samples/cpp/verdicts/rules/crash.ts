import { fault, type Rule } from "../rule.js";

/** A sample runs to its end, within the limits, and exits with status 0. */
export const rule: Rule = {
  name: "crash",
  judge(problem) {
    return problem.kind === "run" ? fault(problem.message) : undefined;
  },
};
