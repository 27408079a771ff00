import { doubt, type Rule } from "../rule.js";

const TAKES_INPUT =
  /\bargv\b\s*[[,)](?!\s*[\])]*\s*\)?\s*\{)|\bargc\s*[<>=!]|\bw?cin\b|\bscanf\b|\bw?i?fstream\b|\bfopen\b|\bgetenv\b|\b(?:socket|acceptor)\b/;

/** A sample runs with no arguments, files, terminal or network. */
export const rule: Rule = {
  name: "needs-input",
  judge(problem) {
    if (problem.kind !== "run" || !TAKES_INPUT.test(problem.code)) return undefined;
    return doubt(`it needs input; without any, ${problem.message}`);
  },
};
