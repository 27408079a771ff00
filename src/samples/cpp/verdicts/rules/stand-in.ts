import { listed } from "../../../verdicts.js";
import { isSyntaxError } from "../errors.js";
import { doubt, excuse, type Rule } from "../rule.js";

const STAND_IN = /bdoc_hole|bdoc::(?:anything|regular)|<(?:expression|type) error>/;
/** What a range-based `for` asks of its range. */
const RANGE = /^'(?:begin|end)' was not declared|^invalid range expression/;
const PLAIN_ROLES = ["type", "call", "value"];
const MACRO = /^[A-Z][A-Z\d_]{2,}$/;

/** No error counts if one of bdoc's stand-ins could have caused it. */
export const rule: Rule = {
  name: "stand-in",
  judge(problem) {
    if (problem.kind !== "error") return undefined;
    const { message, detail, statement } = problem;
    const reason = (names: string[]) => `it may need more of ${listed(names)} than a stand-in has: ${message}`;
    if (isSyntaxError(problem)) {
      // How a statement parses depends on whether each name is a type, a template or a value.
      const unsure = statement.holes.filter(({ name, role }) => !PLAIN_ROLES.includes(role) || MACRO.test(name));
      const mayBeMacro =
        statement.holes.length > 0 &&
        /^expected (?:constructor|unqualified-id|primary-expression before '\)|type-specifier|a type)/.test(message);
      return unsure.length > 0 || mayBeMacro ? doubt(reason(statement.holes.map(({ name }) => name))) : undefined;
    }
    if (statement.standIns.length === 0)
      return /bdoc_hole|bdoc::(?:anything|regular)/.test(detail)
        ? excuse(`it may need more than a stand-in has: ${message}`)
        : undefined;
    const words: string[] = message.match(/\w+/g) ?? [];
    const namesTypes = /'[^']*(?:::|<)[^']*'/.test(message + detail);
    const showsOne =
      RANGE.test(message) || STAND_IN.test(message + detail) || statement.standIns.some((name) => words.includes(name));
    return showsOne || !namesTypes ? excuse(reason(statement.standIns)) : undefined;
  },
};
