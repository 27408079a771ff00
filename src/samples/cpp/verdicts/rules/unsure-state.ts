import { excuse, type Rule } from "../rule.js";

const VARIES =
  /\b(?:s?rand|random\w*|\w*clock|\w*timer|now|time|local_day|\w*thread|async|getpid|unordered_\w+|hash\w*)\s*[(:<]|\bthread\b/;

/** Values can't be held against a sample when bdoc guessed what came before, or when they vary. */
export const rule: Rule = {
  name: "unsure-state",
  judge(problem) {
    if (problem.kind !== "run") return undefined;
    const varies = /output|result/.test(problem.failure) && VARIES.test(problem.code);
    if (!problem.isStateUnsure && !varies) return undefined;
    return excuse(`it compiles, but may need setting up to run: ${problem.message}`);
  },
};
