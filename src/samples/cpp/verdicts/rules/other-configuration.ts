import { listed } from "../../../verdicts.js";

import { doubt, type Rule } from "../rule.js";

const LATER_STANDARD = /\bC\+\+ ?2[0-9a-c]\b/i;

/** Some code is only for another standard or platform, or for when a macro is set. */
export const rule: Rule = {
  name: "other-configuration",
  judge(problem, { sample }) {
    if (problem.kind === "name" && problem.isConfiguredOut)
      return doubt(`${listed([problem.name])} isn't declared for this compiler and these flags`);
    if (problem.kind !== "error") return undefined;
    const usesConcepts = /\b(?:concept|requires|consteval|constinit|char8_t)\b|<= >/.test(problem.statement.text);
    const texts = [...problem.statement.remarks, sample.prose.before, sample.titles[0] ?? ""];
    const isLater =
      usesConcepts ||
      /\bco_(?:await|return|yield)\b/.test(sample.code) ||
      texts.some((text) => LATER_STANDARD.test(text)) ||
      /-std=|-fconcepts|-fcoroutines/.test(problem.detail);
    return isLater ? doubt(`it may need a later standard than the flags ask for: ${problem.message}`) : undefined;
  },
};
