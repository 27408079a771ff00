import { fault, type Rule } from "../rule.js";

/** A string ends on the line where it starts. */
export const rule: Rule = {
  name: "broken-string",
  judge(problem) {
    return problem.kind === "flaw" && problem.flaw === "string" ? fault(problem.message) : undefined;
  },
};
