import { listed } from "../../../verdicts.js";
import { fault, type Rule } from "../rule.js";

const FOR_THE_READER = /^(?:(?:[Mm]y|[Yy]our|[Ss]ome|[Uu]ser|do)[A-Z_]|[A-Z]$|(?:foo|bar|baz)$)/;

/** A complete listing declares all that it uses. */
export const rule: Rule = {
  name: "undeclared-name",
  judge(problem, { isStrict, isWhole, isAbridged }) {
    if (problem.kind !== "name" || problem.scope || problem.statement.hasGap) return undefined;
    const { name, role } = problem;
    const isLeftOpen = isAbridged || FOR_THE_READER.test(name) || (role === "call" && /[a-z][A-Z]/.test(name));
    const isComplete = isStrict
      ? !isAbridged && !FOR_THE_READER.test(name)
      : isWhole && !isLeftOpen && (role === "value" || !problem.isUsedElsewhere);
    return isComplete ? fault(`it uses ${listed([name])}, which the page never declares`) : undefined;
  },
};
