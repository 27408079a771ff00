import { excuse, type Rule } from "../rule.js";

const REPEATED =
  /redefinition|multiple definition|different underlying|redeclar|conflict(?:ing|s with)|ambiguating|cannot be overloaded|differ only in|previous(?:ly)? de/;

/** A listing may show several ways to declare one thing, side by side. */
export const rule: Rule = {
  name: "alternatives",
  judge(problem, { isWhole }) {
    if (problem.kind !== "error" || problem.place !== "listing" || isWhole || !REPEATED.test(problem.message))
      return undefined;
    return excuse(`it may show alternatives: ${problem.message}`);
  },
};
