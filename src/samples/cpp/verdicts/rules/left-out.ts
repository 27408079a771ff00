import { excuse, type Rule } from "../rule.js";

/** An ellipsis, a placeholder or a cut hides some code, and the rest can still be checked. */
export const rule: Rule = {
  name: "left-out",
  judge(problem) {
    if (problem.kind === "gap") return excuse(problem.message);
    const { hasGap, isNotation } = problem.statement;
    if (problem.kind !== "error" || !(hasGap || isNotation)) return undefined;
    return excuse(`it's only a sketch: ${problem.message}`);
  },
};
