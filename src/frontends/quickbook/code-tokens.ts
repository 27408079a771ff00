/**
 * How quickbook divides code into tokens. bdoc highlights code elsewhere, but macros, escapes and callouts count
 * only where a token starts, and before 1.6 a heading's id spells out the classes of the tokens in it.
 */
import type { Scanner } from "./scanner.js";
import type { SourceMode } from "./source-modes.js";

export type TokenClass = "comment" | "identifier" | "special" | "string" | "char" | "number" | "preprocessor" | "error";

type Rule = [pattern: RegExp, name: TokenClass | undefined];

const SPACE: Rule = [/[ \t\n]+/y, undefined];
const IDENTIFIER: Rule = [/[A-Za-z_]\w*/y, "identifier"];
const NUMBER = /0x[\da-f]+|0[0-7]+|\d+(?:\.\d*)?(?:e[+-]?\d+)?/.source;
const OTHER: Rule = [/./suy, "error"];

const RULES: Record<SourceMode, Rule[]> = {
  cpp: [
    SPACE,
    IDENTIFIER,
    [/#(?<=(?:^|\n)[ \t]*#)\s*[A-Za-z_]\w*/y, "preprocessor"],
    [/\/\/[^\n]*|\/\*.*?(?:\*\/|$)/sy, "comment"],
    [/[~!%^&*()+={[}\]:;,<.>?/|\\#-]+/y, "special"],
    [/".*?(?<!\\)(?:\\\\)*"/sy, "string"],
    [/'.*?(?<!\\)(?:\\\\)*'/sy, "char"],
    [new RegExp(`(?:${NUMBER})[ldfu]*`, "iy"), "number"],
    OTHER,
  ],
  python: [
    SPACE,
    IDENTIFIER,
    [/#[^\n]*/y, "comment"],
    [/[~!%^&*()+={[}\]:;,<.>/|\\-]+/y, "special"],
    [/("""|'''|"|').*?(?<!\\)(?:\\\\)*\1/sy, "string"],
    [new RegExp(`(?:${NUMBER})[lj]*`, "iy"), "number"],
    OTHER,
  ],
  text: [[/./sy, undefined]],
};

/** Moves past one token, and returns its class; nothing for white space and plain text. */
export function skipToken(code: Scanner, mode: SourceMode): TokenClass | undefined {
  for (const [pattern, name] of RULES[mode]) {
    if (!code.sees(pattern)) continue;
    code.position = pattern.lastIndex;
    return name;
  }
  return undefined;
}
