import { listed } from "../../../verdicts.js";
import { excuse, type Rule } from "../rule.js";

const PATTERN = /^[a-z\d_]+[NMK](?:_[a-z\d_]+)?$|xxx|XXX/;

/** A name such as `intN_t` or `is_xxx` stands for a family of names. */
export const rule: Rule = {
  name: "name-pattern",
  judge(problem) {
    if (problem.kind !== "name" || !PATTERN.test(problem.name)) return undefined;
    return excuse(`${listed([problem.name])} stands for a family of names`);
  },
};
