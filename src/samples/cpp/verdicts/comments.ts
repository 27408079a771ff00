/** Tells a comment that calls its statement an error from one that only speaks of errors. */

/** At the start of a comment or of a clause, as against "returns 0 unless the call fails". */
const VERDICT =
  /(?:^\W*|[,;:.!(-] *|\b(?:this|that|it|these|but|so|will|would|should|is|are|be|an?|also|still) )(?:errors?(?! (?:handl|code|check|messag|report|recover|condition|categor|value))|fails?|failure|illegal|invalid|wrong|incorrect|bad|oops|ambiguous|ambiguity|forbidden|disallowed|undefined behaviou?r|no[,:!]|not (?:ok|okay|allowed|valid|legal|possible|permitted|supported))(?!\w)/i;
const WONT_COMPILE =
  /(?<!\bno )\b(?:compil\w+|syntax|type)[- ](?:time )?(?:error|failure)|(?:not|n't|never|fails? to) (?:compile|work)|ill-formed|static.assert|\binstantiat\w+ (?:here|error)/i;
/** A comment that holds a statement speaks of that one. */
const COMMENTED_OUT = /\);|;\s*\/[/*]/;

/** "If there are two, it's an error" speaks of what happens at run time. */
const CONDITION = /\b(?:if|when|unless|whether|in case|on)\b[^.;]*$/i;

export function foretellsError(remark: string): boolean {
  if (COMMENTED_OUT.test(remark.split(/error|fail/i)[0] ?? "")) return false;
  const verdict = VERDICT.exec(remark);
  return (verdict !== null && !CONDITION.test(remark.slice(0, verdict.index + 1))) || WONT_COMPILE.test(remark);
}
