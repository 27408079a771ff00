import { doubt, type Rule } from "../rule.js";

/** A comment that looks like a result may be a label or a description. */
export const rule: Rule = {
  name: "loose-remark",
  judge(problem) {
    return problem.kind === "run" && problem.isLoose
      ? doubt(`the comment may not be meant exactly: ${problem.message}`)
      : undefined;
  },
};
