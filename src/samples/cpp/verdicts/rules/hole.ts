import { listed } from "../../../verdicts.js";
import { excuse, type Rule } from "../rule.js";

/** Any other unknown name is left to the reader. */
export const rule: Rule = {
  name: "hole",
  judge(problem) {
    if (problem.kind !== "name") return undefined;
    return excuse(`it uses ${listed([problem.name])}, which the page never declares`);
  },
};
