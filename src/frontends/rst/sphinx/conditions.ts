import { DirectiveFault } from "../directives/call.js";

/** This also limits the depth of recursion. */
const MOST_TOKENS = 200;

/** Evaluates an expression such as `html and not (draft or internal)`. */
export function isTrue(expression: string, tags: ReadonlySet<string>): boolean {
  const tokens = (expression.match(/[\w-]+|\S/g) ?? []).reverse();
  const accept = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
  const malformed = () => new DirectiveFault("needs tags, joined by and, or, not and parentheses");

  function either(): boolean {
    const first = both();
    return accept("or") ? either() || first : first;
  }

  function both(): boolean {
    const first = operand();
    return accept("and") ? both() && first : first;
  }

  function operand(): boolean {
    if (accept("not")) return !operand();
    if (accept("(")) {
      const value = either();
      if (!accept(")")) throw malformed();
      return value;
    }
    const tag = tokens.pop() ?? "";
    if (!/^\w/.test(tag)) throw malformed();
    return tags.has(tag);
  }

  if (tokens.length > MOST_TOKENS) throw malformed();
  const value = either();
  if (tokens.length > 0) throw malformed();
  return value;
}
