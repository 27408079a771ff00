import { excuse, type Rule } from "../rule.js";

/** A listing may declare a function and leave its body to the reader, or to a library that isn't built. */
export const rule: Rule = {
  name: "left-undefined",
  judge(problem) {
    if (problem.kind !== "link") return undefined;
    return excuse(`it compiles, but needs a library or a definition to link: ${problem.message}`);
  },
};
