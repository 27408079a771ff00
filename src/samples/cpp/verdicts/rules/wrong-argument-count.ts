import { isWrongArgumentCount } from "../errors.js";
import { fault, type Rule } from "../rule.js";

/** No stand-in changes how many arguments a function takes. */
export const rule: Rule = {
  name: "wrong-argument-count",
  judge(problem) {
    if (problem.kind !== "error" || problem.place !== "listing" || problem.isCalleeGuessed) return undefined;
    const isOurs =
      problem.statement.guesses.length > 0 || /bdoc_hole::\w+::|constructor for .*bdoc_hole/.test(problem.message);
    return isWrongArgumentCount(problem) && !isOurs ? fault(problem.message) : undefined;
  },
};
