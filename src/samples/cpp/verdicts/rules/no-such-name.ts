import { fault, type Rule } from "../rule.js";

/** The reader can't be meant to supply a name in the library's namespace, or a member of its class. */
export const rule: Rule = {
  name: "no-such-name",
  judge(problem) {
    if (problem.kind !== "name" || problem.scope?.owner !== "library") return undefined;
    // A member that the headers do have may belong to the class that bdoc should have guessed.
    const { guesses, standIns } = problem.statement;
    const isSure = problem.role === "scope" ? !problem.isInHeaders : true;
    const mayBeOurs = problem.isInHeaders
      ? guesses.length + standIns.length > 0
      : guesses.length > 0 && problem.isUsedElsewhere;
    return isSure && !(problem.isMember && mayBeOurs) ? fault(problem.message) : undefined;
  },
};
