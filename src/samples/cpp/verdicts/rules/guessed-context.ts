import { listed } from "../../../verdicts.js";
import { isSyntaxError } from "../errors.js";
import { doubt, excuse, type Rule } from "../rule.js";

/** Nor does an error count if a name may not be what bdoc took it for. */
export const rule: Rule = {
  name: "guessed-context",
  judge(problem, { isWhole, isStrict }) {
    if (problem.kind !== "error") return undefined;
    const { message, statement, isCalleeGuessed } = problem;
    if (isCalleeGuessed) return excuse(`the function may be the reader's own: ${message}`);
    // Only its definition says in which scope a macro belongs, and what must come before it.
    if (statement.isInMacro && !isWhole && !isStrict && !/^macro "|function-like macro/.test(message))
      return excuse(`the macro may need other surroundings: ${message}`);
    if (statement.guesses.length === 0) return undefined;
    const reason = `${listed(statement.guesses)} may be other than the document shows: ${message}`;
    if (!isSyntaxError(problem)) return excuse(reason);
    // A guess of the wrong kind, such as a variable for a type, derails the parser only where it's named.
    const words = statement.text.split(" ");
    return statement.guesses.some((name) => words.includes(name)) ? doubt(reason) : undefined;
  },
};
