import { doubt, fault, type Rule } from "../rule.js";

/** A sample can't work while a header that it needs doesn't compile. */
export const rule: Rule = {
  name: "broken-header",
  judge(problem) {
    if (problem.kind !== "error" || (problem.place !== "included" && problem.place !== "library")) return undefined;
    if (/redefinition of '(?:int )?main/.test(problem.message)) return doubt("its header has a `main` of its own");
    return fault(`a header that it needs doesn't compile: ${problem.message}`);
  },
};
