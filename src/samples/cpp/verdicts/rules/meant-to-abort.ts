import { excuse, type Rule } from "../rule.js";

const SPEAKS_OF_IT =
  /\b(?:abort|terminat|crash|uncaught|unhandled|segfault|never (?:ends|returns)|forever|deadlock)|\b(?:will|should|must) (?:fail|throw|assert)|\b(?:assertion|test)s? (?:will )?fail|\bfail\w+ assert/i;
const ENDS_ITSELF =
  /\b(?:set_terminate|abort|terminate|raise)\s*\(|\/\/.*\b(?:throws|aborts|terminates|crash\w*|fails|asserts|fires?|triggers?)\b/i;

/** A program may be there to show how it ends badly. */
export const rule: Rule = {
  name: "meant-to-abort",
  judge(problem, { sample }) {
    if (problem.kind !== "run" || !/crash|precondition|assertion/.test(problem.failure)) return undefined;
    const { prose, code } = sample;
    const isMeant = [prose.before, prose.after].some((text) => SPEAKS_OF_IT.test(text)) || ENDS_ITSELF.test(code);
    return isMeant ? excuse(`it's meant to end so: ${problem.message}`) : undefined;
  },
};
