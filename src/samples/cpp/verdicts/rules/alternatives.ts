import { excuse, type Rule } from "../rule.js";

const REPEATED =
  /redefinition|multiple definition|different underlying|redeclar|conflict(?:ing|s with)|ambiguating|cannot be overloaded|differ only in|previous(?:ly)? de|using typedef-name/;

/** A listing may show several ways to declare one thing, side by side, or declare anew what bdoc has put before it. */
export const rule: Rule = {
  name: "alternatives",
  judge(problem, { isWhole, borrows }) {
    if (problem.kind !== "error" || (isWhole && !borrows) || !REPEATED.test(problem.message)) return undefined;
    return excuse(`it may show alternatives: ${problem.message}`);
  },
};
