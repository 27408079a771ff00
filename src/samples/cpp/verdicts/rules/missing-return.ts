import { fault, type Rule } from "../rule.js";

/** A function that's shown whole returns the result that it declares. */
export const rule: Rule = {
  name: "missing-return",
  judge(problem) {
    return problem.kind === "flaw" && problem.flaw === "return" ? fault(problem.message) : undefined;
  },
};
