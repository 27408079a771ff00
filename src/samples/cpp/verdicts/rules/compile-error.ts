import { fault, type Rule } from "../rule.js";

/** What nothing above explains is the sample's fault. */
export const rule: Rule = {
  name: "compile-error",
  judge(problem) {
    return problem.kind === "error" ? fault(problem.message) : undefined;
  },
};
