import { fault, type Rule } from "../rule.js";

/** Hidden setup is written for the check alone, so nothing excuses it. */
export const rule: Rule = {
  name: "broken-setup",
  judge(problem) {
    if (problem.kind !== "error" || problem.place !== "setup") return undefined;
    return fault(`its setup doesn't compile: ${problem.message}`);
  },
};
