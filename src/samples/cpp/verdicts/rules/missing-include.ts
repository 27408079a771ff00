import { excuse, fault, type Rule } from "../rule.js";

/** A whole program includes the headers of the qualified names that it uses. */
export const rule: Rule = {
  name: "missing-include",
  judge(problem, { isAbridged }) {
    if (problem.kind !== "error" || !problem.lackedHeader) return undefined;
    const reason = `it lacks #include <${problem.lackedHeader}>: ${problem.message}`;
    return isAbridged ? excuse(reason) : fault(reason);
  },
};
