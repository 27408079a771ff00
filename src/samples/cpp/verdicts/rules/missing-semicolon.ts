import { fault, type Rule } from "../rule.js";

/** Among statements that have their semicolons, one that lacks it is a slip. */
export const rule: Rule = {
  name: "missing-semicolon",
  judge(problem) {
    return problem.kind === "flaw" && problem.flaw === "semicolon" ? fault(problem.message) : undefined;
  },
};
