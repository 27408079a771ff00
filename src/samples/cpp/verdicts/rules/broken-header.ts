import { fault, type Rule } from "../rule.js";

/** A sample can't work while a header that it needs doesn't compile. */
export const rule: Rule = {
  name: "broken-header",
  judge(problem) {
    if (problem.kind !== "error" || (problem.place !== "included" && problem.place !== "library")) return undefined;
    return fault(`a header that it needs doesn't compile: ${problem.message}`);
  },
};
