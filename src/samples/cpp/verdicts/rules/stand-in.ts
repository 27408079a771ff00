import { listed } from "../../../verdicts.js";
import { isSyntaxError } from "../errors.js";
import type { Statement } from "../evidence.js";
import { doubt, excuse, type Rule } from "../rule.js";

const STAND_IN = /bdoc_hole|bdoc::/;
const SPOILT = /<(?:expression|type) error>/;
/** What a range-based `for` asks of its range. */
const RANGE = /^'(?:begin|end)' was not declared|^invalid range expression/;

/** No error counts if one of bdoc's stand-ins could have caused it. */
export const rule: Rule = {
  name: "stand-in",
  judge(problem) {
    if (problem.kind !== "error") return undefined;
    const { message, detail, statement } = problem;
    const reason = (names: string[]) => `it may need more of ${listed(names)} than a stand-in has: ${message}`;
    if (isSyntaxError(problem)) {
      // How a statement parses depends on whether each name is a type, a template or a value.
      const names = [...new Set([...statement.standIns, ...statement.holes.map(({ name }) => name)])];
      const isNear = names.some((name) => problem.nearby?.includes(name) !== false) && !/^expected ';'/.test(message);
      return isNear || statement.holes.some(mayBeMacro) ? doubt(reason(names)) : undefined;
    }
    if (statement.standIns.length === 0)
      return STAND_IN.test(detail) ? excuse(`it may need more than a stand-in has: ${message}`) : undefined;
    const words: string[] = message.match(/\w+/g) ?? [];
    const namesTypes = /'[^']*(?:::|<)[^']*'/.test(message + detail);
    const showsOne =
      RANGE.test(message) ||
      [STAND_IN, SPOILT].some((sign) => sign.test(detail)) ||
      statement.standIns.some((name) => words.includes(name));
    // A statement that's mostly the reader's own may be so in the rest of its names too.
    const isOpen = statement.isInMacro || new Set(statement.holes.map(({ name }) => name)).size > 1;
    return showsOne || isOpen || !namesTypes ? excuse(reason(statement.standIns)) : undefined;
  },
};

function mayBeMacro({ name, role }: Statement["holes"][number]): boolean {
  return !["type", "call", "value"].includes(role) || /^[A-Z][A-Z\d_]{2,}$/.test(name);
}
