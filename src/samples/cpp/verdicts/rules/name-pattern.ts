import { listed } from "../../../verdicts.js";
import { excuse, type Rule } from "../rule.js";

const PATTERN = /^[a-z\d_]+[NMK](?:_[a-z\d_]+)?$|xxx|XXX|^bdoc_gap_/;
const DESCRIPTION = /^(?:the|my|your|some|desired|chosen)_[a-z_]+$|^(?:foo|bar|something|whatever)$/;

/** A name such as `intN_t` or `is_xxx` stands for a family of names. */
export const rule: Rule = {
  name: "name-pattern",
  judge(problem, { sample }) {
    if (problem.kind !== "name") return undefined;
    const { name, scope, statement, nearest } = problem;
    // Where a form is shown alone, its last word is a slot to fill in.
    const endsForm = !nearest && !sample.code.includes(";") && statement.text.endsWith(`:: ${name} ;`);
    const isSlot = scope !== undefined && (endsForm || DESCRIPTION.test(name));
    if (!PATTERN.test(name) && !isSlot) return undefined;
    return excuse(`${listed([name])} stands for a family of names`);
  },
};
