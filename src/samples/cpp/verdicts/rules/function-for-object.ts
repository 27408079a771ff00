import { fault, type Rule } from "../rule.js";

const FUNCTION_TYPE = /(?:non-class|base) type '[^']*\(\*\)\(\)[^']*\)'/;

/** `X x(A(), B())` declares a function, whatever types `A` and `B` are. */
export const rule: Rule = {
  name: "function-for-object",
  judge(problem) {
    const isSo = problem.kind === "error" && FUNCTION_TYPE.test(problem.message);
    return isSo ? fault(`what looks like an object is declared as a function: ${problem.message}`) : undefined;
  },
};
