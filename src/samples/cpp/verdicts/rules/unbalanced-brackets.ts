import { fault, type Rule } from "../rule.js";

/** Every bracket has its partner, whatever else a listing leaves to the reader. */
export const rule: Rule = {
  name: "unbalanced-brackets",
  judge(problem) {
    return problem.kind === "flaw" && problem.flaw === "bracket" ? fault(problem.message) : undefined;
  },
};
