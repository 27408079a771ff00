import { isSyntaxError } from "../errors.js";
import { doubt, type Rule } from "../rule.js";

const IMAGINES =
  /\b(?:pretend|imagine|hypothetical\w*|if (?:we|it|you|there) (?:had|were|could)|would (?:look|have been|be nice)|wish|propos(?:al|ed)|(?<!(?:be|is|are|was|often|also|,) )used to (?:be|have|write)|(?:earlier|previous|older|future) versions?)\b/i;
const FORESEES = /\bwould (?:result in|expand|generate|produce|become)[^.]*:$/i;
const DENIAL = /\b(?:would|were|no|removed|lacks?|without)\b|(?:not|n't) (?:provide|have|support|exist|offer)/i;
const DISCUSSION =
  /\b(?:rationale|design decisions?|rejected|future|history|change ?log|release notes|changes|migrati\w+|porting|upgrading)\b/i;

/** Texts show code that might have been: a design that was rejected, or a feature that isn't there. */
export const rule: Rule = {
  name: "imagined-code",
  judge(problem, { sample }) {
    if (problem.kind !== "error" && problem.kind !== "name") return undefined;
    const { before, after } = sample.prose;
    if (problem.kind === "name" ? !problem.scope : isSyntaxError(problem) && !FORESEES.test(before)) return undefined;
    const isDenied = (text: string) => problem.kind === "name" && text.includes(problem.name) && DENIAL.test(text);
    const isImagined =
      IMAGINES.test(before) ||
      FORESEES.test(before) ||
      [before, after].some(isDenied) ||
      sample.titles.some((title) => DISCUSSION.test(title));
    return isImagined ? doubt(`the text discusses code that may not exist: ${problem.message}`) : undefined;
  },
};
