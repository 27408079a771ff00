import { listed } from "../../../verdicts.js";
import { fault, type Rule } from "../rule.js";

/** A name that's a slip of the hand away from a known one was meant to be that one. */
export const rule: Rule = {
  name: "misspelt-name",
  judge(problem) {
    if (problem.kind !== "name" || !problem.nearest || problem.isConfiguredOut) return undefined;
    return fault(`${problem.message}; did you mean ${listed([problem.nearest])}?`);
  },
};
