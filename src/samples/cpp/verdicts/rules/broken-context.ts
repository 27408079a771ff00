import { doubt, type Rule } from "../rule.js";

/** A fault in one sample doesn't spread to the next. */
export const rule: Rule = {
  name: "broken-context",
  judge(problem) {
    if (problem.kind !== "error" || problem.place !== "context") return undefined;
    return doubt(`its context doesn't compile: ${problem.message}`);
  },
};
