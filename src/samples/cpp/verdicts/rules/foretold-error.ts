import { foretellsError } from "../comments.js";
import { excuse, type Rule } from "../rule.js";

/** A comment that calls a statement an error excuses that statement, and no other. */
export const rule: Rule = {
  name: "foretold-error",
  judge(problem) {
    if (problem.kind === "gap" || problem.kind === "link" || !problem.statement.remarks.some(foretellsError))
      return undefined;
    if (problem.kind === "name" && problem.nearest) return undefined;
    return excuse(`the document says that it doesn't compile: ${problem.message}`);
  },
};
