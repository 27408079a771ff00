import { listed } from "../../../verdicts.js";
import { fault, type Rule } from "../rule.js";

const FOR_THE_READER = /^(?:(?:[Mm]y|[Yy]our|[Ss]ome|[Uu]ser|do)[A-Z_]|[A-Z]$|(?:foo|bar|baz)$)/;

/** A complete listing declares all that it uses. */
export const rule: Rule = {
  name: "undeclared-name",
  judge(problem, { isStrict, isWhole, isAbridged, problems }) {
    if (problem.kind !== "name" || problem.scope || problem.statement.hasGap) return undefined;
    // A macro may declare it, and so may a header that isn't here.
    if (problem.statement.isInMacro || problems.some(({ kind }) => kind === "header")) return undefined;
    const { name, role } = problem;
    // A slip is one name; with several, the program is a sketch.
    const isSketch = problems.some((other) => other.kind === "name" && other.name !== name);
    const isLeftOpen =
      isAbridged || isSketch || FOR_THE_READER.test(name) || (role === "call" && /[a-z][A-Z]/.test(name));
    const isComplete = isStrict
      ? !isAbridged && !FOR_THE_READER.test(name)
      : isWhole && !isLeftOpen && (role === "value" || !problem.isUsedElsewhere);
    return isComplete ? fault(`it uses ${listed([name])}, which the page never declares`) : undefined;
  },
};
