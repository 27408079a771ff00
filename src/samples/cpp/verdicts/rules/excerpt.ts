import { isSyntaxError } from "../errors.js";
import { excuse, type Rule } from "../rule.js";

const OUT_OF_PLACE =
  /'this'|^uninitialized 'const|^default initialization of an object of const|outside (?:of )?(?:a )?class|non-member function|member function$|not (?:with)?in (?:a )?(?:loop|switch)|only (?:non-static member|declarations of constructors|constructors)|can only (?:be specified|appear)|deduction guide|cannot be defaulted|^no declaration matches|^out-of-line de|must be a non-?static member|must (?:have exactly|have either|be a (?:binary|unary))|'else' without|specialization (?:of|in) |^(?:an )?explicit (?:specialization|instantiation)|should have been declared inside|is not in namespace enclosing|^cannot define or redeclare|co_(?:await|yield|return)/;

/** Some errors come only of cutting code out of the class or function where it belongs. */
export const rule: Rule = {
  name: "excerpt",
  judge(problem) {
    if (problem.kind !== "error") return undefined;
    const { message, statement } = problem;
    const isCutOut =
      statement.isExcerpt &&
      (!isSyntaxError(problem) || /^expected (?:constructor|class-name|the class name|a class name)/.test(message));
    if (!OUT_OF_PLACE.test(message) && !isCutOut) return undefined;
    return excuse(`it's an excerpt from a class or function: ${message}`);
  },
};
