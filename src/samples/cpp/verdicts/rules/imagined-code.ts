import { isSyntaxError } from "../errors.js";
import { isImagined } from "../prose.js";
import { doubt, type Rule } from "../rule.js";

const FORESEES = /\bwould (?:result in|expand|generate|produce|become)[^.]*:$/i;
const DENIAL = /\b(?:would|were|no|removed|lacks?|without)\b|(?:not|n't) (?:provide|have|support|exist|offer)/i;

/** Texts show code that might have been: a design that was rejected, or a feature that isn't there. */
export const rule: Rule = {
  name: "imagined-code",
  judge(problem, { sample }) {
    if (problem.kind !== "error" && problem.kind !== "name" && problem.kind !== "run") return undefined;
    const { before, after } = sample.prose;
    if (problem.kind === "name" && !problem.scope) return undefined;
    if (problem.kind === "error" && isSyntaxError(problem) && !FORESEES.test(before)) return undefined;
    const isDenied = (text: string) => problem.kind === "name" && text.includes(problem.name) && DENIAL.test(text);
    const isSo = isImagined(sample) || FORESEES.test(before) || [before, after].some(isDenied);
    return isSo ? doubt(`the text discusses code that may not exist: ${problem.message}`) : undefined;
  },
};
