import { listed } from "../../../verdicts.js";
import { fault, type Rule } from "../rule.js";

/** A name with the prefix that marks the library's own is the library's, or nobody's. */
export const rule: Rule = {
  name: "family-name",
  judge(problem) {
    if (problem.kind !== "name" || !problem.family || problem.isUsedElsewhere || problem.isInHeaders) return undefined;
    return fault(`${problem.message}, though it starts with the library's ${listed([problem.family])}`);
  },
};
