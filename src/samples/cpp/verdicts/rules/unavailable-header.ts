import { isUnavailable } from "../errors.js";
import { doubt, excuse, type Rule } from "../rule.js";

/** Any other header may be the reader's own, or that of a package which isn't installed here. */
export const rule: Rule = {
  name: "unavailable-header",
  judge(problem) {
    if (problem.kind === "header") return excuse(`<${problem.header}> isn't on the include path`);
    const isInHeader = problem.kind === "error" && (problem.place === "library" || problem.place === "included");
    return isInHeader && isUnavailable(problem)
      ? doubt(`its header can't be used here: ${problem.message}`)
      : undefined;
  },
};
