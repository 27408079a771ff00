import { fault, type Rule } from "../rule.js";

/** In a sample that must not compile, any error is the one that's wanted. */
export const rule: Rule = {
  name: "marked-compile-fail",
  judge(problem, { sample }) {
    const isError = problem.kind === "error" || problem.kind === "name" || problem.kind === "flaw";
    return isError && sample.instructions.includes("compile-fail") ? fault(problem.message) : undefined;
  },
};
