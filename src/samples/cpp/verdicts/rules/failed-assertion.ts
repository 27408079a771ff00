import { fault, type Rule } from "../rule.js";

/** What a sample asserts is true. */
export const rule: Rule = {
  name: "failed-assertion",
  judge(problem) {
    return problem.kind === "run" && problem.failure === "assertion" ? fault(problem.message) : undefined;
  },
};
