import { fault, type Rule } from "../rule.js";

/** A sample gives the results and the output that the document states. */
export const rule: Rule = {
  name: "wrong-result",
  judge(problem) {
    const isWrong = problem.kind === "run" && /result|output|type/.test(problem.failure);
    return isWrong ? fault(problem.message) : undefined;
  },
};
