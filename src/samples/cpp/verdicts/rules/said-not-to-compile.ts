import { doubt, type Rule } from "../rule.js";

const SENTENCE_END = /(?<=[.!?])\s+(?=[A-Z])/;
const WONT_COMPILE =
  /compil\w+[- ](?:time[- ])?(?:error|failure)|(?:not|n't|never|fails? to|refuses? to) (?:even |be )?compile|ill-formed|compil\w+ (?:will |would )?(?:fail|reject|complain)|(?:is|be|are) (?:an error|illegal|not (?:legal|valid|allowed))|(?:causes?|gives?|produces?|generates?|results? in|get|triggers?) (?:us |you )?(?:an?|the following) (?:\w+ )?error/i;
const IS_WRONG =
  /(?:not|n't) work|\b(?:incorrect|erroneous|(?:illegal|invalid) (?:code|C\+\+|syntax|expression|declaration))\b|\b(?:cannot|can't|can not) (?:\w+ )?(?:write|written|do|say)\b|\bpseudo-?code\b|\b(?:bug|issue|problem)\b.*\b(?:illustrated|demonstrated|shown)\b|\bfails?:$|\b(?:this|following|code|example) (?:\w+ )?fails?\b/i;

/** The sentence that leads to a listing, or the one after it, may say that it's wrong. */
export const rule: Rule = {
  name: "said-not-to-compile",
  judge(problem, { sample }) {
    if (problem.kind !== "error" && !(problem.kind === "name" && problem.scope)) return undefined;
    const { before, after } = sample.prose;
    const leading = before.split(SENTENCE_END).slice(-2).join(" ");
    const following = after
      .split(SENTENCE_END)
      .slice(0, 2)
      .filter((sentence) => !sentence.endsWith(":"));
    const isSaid = [leading, ...following].some((text) => WONT_COMPILE.test(text)) || IS_WRONG.test(leading);
    return isSaid ? doubt(`the document says that it doesn't compile: ${problem.message}`) : undefined;
  },
};
