import { excuse, type Rule } from "../rule.js";

const VARIES =
  /\b(?:s?rand|random\w*|\w*clock|\w*timer|now|time|local_day|\w*thread|async|getpid|unordered_\w+|hash\w*)\s*[(:<]|\bthread\b/;

/** An address, or a place in a source file. */
const OF_ONE_MACHINE = /\b0x[\da-f]{6,}|\.[ch](?:pp)?[:(]\d/;

/** Values can't be held against a sample when bdoc guessed what came before, or when they vary. */
export const rule: Rule = {
  name: "unsure-state",
  judge(problem, { sample }) {
    if (problem.kind !== "run") return undefined;
    const varies =
      /output|result/.test(problem.failure) &&
      (VARIES.test(problem.code) || OF_ONE_MACHINE.test(sample.output?.text ?? ""));
    if (!problem.isStateUnsure && !varies) return undefined;
    return excuse(`it compiles, but may need setting up to run: ${problem.message}`);
  },
};
