/** Reads "this is meant to be wrong" from a comment on a statement, or from the sentence that leads to a listing. */
import type { Sample } from "../../../plugin/runner.js";
import type { Diagnostic } from "./evidence.js";

/** Matches a word such as "error" at the start of a comment or a clause, but not in "unless the call fails". */
const VERDICT =
  /(?:^\W*|[,;:.!(-] *|\b(?:this|that|it|these|but|so|will|would|should|is|are|be|an?|also|still) )(?:errors?(?! (?:handl|code|check|messag|report|recover|condition|categor|value))|fails?|failure|illegal|invalid|wrong|incorrect|bad|oops|ambiguous|ambiguity|forbidden|disallowed|undefined behaviou?r|no[,:!]|not (?:ok|okay|allowed|valid|legal|possible|permitted|supported))(?!\w)/i;
const WONT_COMPILE =
  /(?<!\bno )\b(?:compil\w+|syntax|type)[- ](?:time )?(?:error|failure)|(?:not|n't|never|fails? to) (?:compile|work)|ill-formed|static.assert|\binstantiat\w+ (?:here|error)/i;
/** A comment that contains a statement is about that statement, not about the code beside it. */
const COMMENTED_OUT = /\);|;\s*\/[/*]/;

/** Matches a condition, as in "If there are two, it's an error", which describes run-time behaviour. */
const CONDITION = /\b(?:if|when|unless|whether|in case|on)\b[^.;]*$/i;

export function commentSaysWrong(comment: string): boolean {
  if (COMMENTED_OUT.test(comment.split(/error|fail/i)[0] ?? "")) return false;
  const verdict = VERDICT.exec(comment);
  return (verdict !== null && !CONDITION.test(comment.slice(0, verdict.index + 1))) || WONT_COMPILE.test(comment);
}

const ABNORMAL_END = /\b(?:throws?|thrown|abort\w*|terminat\w+|crash\w*|uncaught|segfault|asserts|fires?|triggers?)\b/i;

/** Whether a comment says that its statement ends the program. */
export function commentSaysAborts(comment: string): boolean {
  return ABNORMAL_END.test(comment) || commentSaysWrong(comment);
}

const SENTENCE_END = /(?<=[.!?])\s+(?=[A-Z])/;
const IS_ILL_FORMED =
  /compil\w+[- ](?:time[- ])?(?:error|failure)|(?:not|n't|never|fails? to|refuses? to) (?:even |be )?compile|ill-formed|compil\w+ (?:will |would )?(?:fail|reject|complain)|(?:is|be|are) (?:an error|illegal|not (?:legal|valid|allowed))|\b(?:cannot|can't|can not) (?:\w+ )?(?:write|written|do|say)\b/i;
const THIS_IS_WRONG =
  /\b(?:this|following|code|example|below)\b(?: \w+){0,3} (?:fails?|wrong|incorrect|invalid|erroneous|(?:not|\w+n't) work)\b|\b(?:wrong|incorrect|invalid|erroneous|illegal) (?:code|example|usage)\b|\bfails\W*$/i;
const HYPOTHETICAL =
  /\b(?:would|pretend|suppos\w+|imagin\w+|hypothetical\w*|(?:not|n't) (?:provide|have|offer)|no longer)\b/i;

/** Whether the sentence before the listing calls it wrong, or an adjacent one treats `absentName` as hypothetical. */
export function sentenceSaysWrong({ prose }: Sample, { proof, absentName }: Diagnostic): boolean {
  const next = prose.after.split(SENTENCE_END)[0] ?? "";
  // A sentence may go on after the listing.
  const sentence = `${prose.before.split(SENTENCE_END).at(-1) ?? ""}${/^[a-z]/.test(next) ? ` ${next}` : ""}`;
  const supposesName = (text: string) =>
    HYPOTHETICAL.test(text) && text.split(/\W+/).some((word) => word === absentName);
  return (
    THIS_IS_WRONG.test(sentence) ||
    (proof === "run" ? ABNORMAL_END : IS_ILL_FORMED).test(sentence) ||
    [sentence, next].some(supposesName)
  );
}
