/**
 * quickbook's tokenizer for code. bdoc highlights code elsewhere, but macros, escapes and callouts are recognised only
 * at the start of a token, and before 1.6 a heading's id includes the classes of its tokens.
 */
import type { Scanner } from "../reading/scanner.js";
import type { SourceMode } from "./source-modes.js";

type TokenClass = "comment" | "identifier" | "special" | "string" | "char" | "number" | "preprocessor" | "error";

/** A token is what `start` matches. With `end`, the token extends to that match, and the rule fails without one. */
type Rule = [name: TokenClass | undefined, start: RegExp, end?: RegExp];

const SPACE: Rule = [undefined, /[ \t\n]+/y];
const IDENTIFIER: Rule = ["identifier", /[A-Za-z_]\w*/y];
const NUMBER = /0x[\da-f]+|0[0-7]+|\d+(?:\.\d*)?(?:e[+-]?\d+)?/.source;
const OTHER: Rule = ["error", /./suy];

/** A quoted literal ends at the next quote that has an even number of backslashes before it. */
function quoted(name: TokenClass, quote: string): Rule {
  return [name, new RegExp(quote, "y"), new RegExp(`${quote}(?<=(?<!\\\\)(?:\\\\\\\\){0,99}${quote})`, "g")];
}

const RULES: Record<SourceMode, Rule[]> = {
  cpp: [
    SPACE,
    IDENTIFIER,
    ["preprocessor", /#(?<=(?:^|\n)[ \t]*#)\s*[A-Za-z_]\w*/y],
    ["comment", /\/\/[^\n]*|\/\*.*?(?:\*\/|$)/sy],
    ["special", /[~!%^&*()+={[}\]:;,<.>?/|\\#-]+/y],
    quoted("string", '"'),
    quoted("char", "'"),
    ["number", new RegExp(`(?:${NUMBER})[ldfu]*`, "iy")],
    OTHER,
  ],
  python: [
    SPACE,
    IDENTIFIER,
    ["comment", /#[^\n]*/y],
    ["special", /[~!%^&*()+={[}\]:;,<.>/|\\-]+/y],
    ...['"""', "'''", '"', "'"].map((quote) => quoted("string", quote)),
    ["number", new RegExp(`(?:${NUMBER})[lj]*`, "iy")],
    OTHER,
  ],
  text: [[undefined, /./sy]],
};

/** Moves past one token and returns its class, or `undefined` for white space and plain text. */
export function skipToken(code: Scanner, mode: SourceMode): TokenClass | undefined {
  for (const [name, start, end] of RULES[mode]) {
    if (!code.sees(start)) continue;
    const after = end ? code.search(end, start.lastIndex) : start.lastIndex;
    if (after === undefined) continue;
    code.position = after;
    return name;
  }
  return undefined;
}
