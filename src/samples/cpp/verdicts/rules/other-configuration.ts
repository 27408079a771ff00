import { listed } from "../../../verdicts.js";
import { doubt, type Rule } from "../rule.js";

/** Some names exist only for another standard or platform, or once a macro is set. */
export const rule: Rule = {
  name: "other-configuration",
  judge(problem) {
    if (problem.kind !== "name" || !problem.isConfiguredOut) return undefined;
    return doubt(`${listed([problem.name])} isn't declared for this compiler and these flags`);
  },
};
