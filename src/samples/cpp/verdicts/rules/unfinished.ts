import { doubt, type Rule } from "../rule.js";

/** A listing can't pass while it has errors that were never looked into. */
export const rule: Rule = {
  name: "unfinished",
  judge(problem) {
    return problem.kind === "unfinished"
      ? doubt(`too much of it doesn't compile to go on: ${problem.message}`)
      : undefined;
  },
};
