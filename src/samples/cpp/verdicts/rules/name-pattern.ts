import { listed } from "../../../verdicts.js";
import { excuse, type Rule } from "../rule.js";

const PATTERN = /^[a-z\d_]+[NMK](?:_[a-z\d_]+)?$|xxx|XXX|^bdoc_gap_/;
/** Where a form is shown alone, this is a slot to fill in. */
const SLOT = /(?:^|_)name$/;
const DESCRIPTION = /^(?:the|my|your|some|desired|chosen)_[a-z_]+$|^(?:foo|bar|something|whatever)$/;

/** A name such as `intN_t` or `is_xxx` stands for a family of names. */
export const rule: Rule = {
  name: "name-pattern",
  judge(problem) {
    if (problem.kind !== "name") return undefined;
    const { name, scope, statement } = problem;
    const isSlot = statement.isNotation ? SLOT.test(name) : scope !== undefined && DESCRIPTION.test(name);
    if (!PATTERN.test(name) && !isSlot) return undefined;
    return excuse(`${listed([name])} stands for a family of names`);
  },
};
