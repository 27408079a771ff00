/** Splits C++ into its outermost statements and declarations. */
import { afterAngles, afterGroup, opensGroup, type Token, words } from "./tokens.js";

export const CLASS_KEYS = words("class struct union enum");
export const MACRO_NAME = /^[A-Z][A-Z\d]*_[A-Z\d_]*$/;

/** A macro that heads a loop, with a statement after it. */
export const LOOP_MACRO = /^[A-Z\d_]*FOR_?EACH$/;

export function splitStatements(tokens: Token[]): Token[][] {
  const statements: Token[][] = [];
  for (let start = 0; start < tokens.length; ) {
    const end = endOfStatement(tokens, start);
    statements.push(tokens.slice(start, end));
    start = end;
  }
  return statements;
}

/** The index after any `template <...>` heads that start at `start`. */
export function afterTemplateHeads(tokens: Token[], start = 0): number {
  let index = start;
  while (tokens[index]?.text === "template" && tokens[index + 1]?.text === "<")
    index = afterAngles(tokens, index + 1) ?? index + 2;
  return index;
}

function endOfStatement(tokens: Token[], start: number): number {
  if (tokens[start]?.kind === "directive") return start + 1;
  const bareMacroEnd = endOfBareMacro(tokens, start);
  if (bareMacroEnd) return bareMacroEnd;
  const head = afterTemplateHeads(tokens, start);
  const first = tokens[head]?.text ?? "";
  const goesOn = (index: number) => ["else", "catch"].includes(tokens[index]?.text ?? "");
  // Only a semicolon ends these, whatever braces they hold.
  let needsSemicolon = first === "typedef" || first === "do" || first === "return";
  for (let index = head; index < tokens.length; ) {
    const token = tokens[index];
    const next = opensGroup(token) ? afterGroup(tokens, index) : index + 1;
    if (token?.text === "=" && !/^(?:operator|>|<<)$/.test(tokens[index - 1]?.text ?? ""))
      needsSemicolon ||= first !== "if" && first !== "for" && first !== "while";
    if (token?.text === ";" && !goesOn(next)) return next;
    if (token?.text === "{" && !needsSemicolon && !goesOn(next) && !continuesAfterBrace(tokens, next, first))
      return next;
    index = next;
  }
  return tokens.length;
}

function continuesAfterBrace(tokens: Token[], next: number, first: string): boolean {
  const following = tokens[next];
  if (following?.kind === "word")
    return (
      CLASS_KEYS.has(first) && (/^[;=,[]$/.test(tokens[next + 1]?.text ?? "") || following.text === "__attribute__")
    );
  // A second brace is a constructor's body, after a member's braced initializer.
  const isBody = following?.text === "{" && first !== "{" && first !== "namespace";
  return isBody || /^(?:[;,.(]|<<)$/.test(following?.text ?? "");
}

/** A macro that expands to whole declarations is called with no semicolon. */
function endOfBareMacro(tokens: Token[], start: number): number | undefined {
  if (!MACRO_NAME.test(tokens[start]?.text ?? "") || tokens[start + 1]?.text !== "(") return undefined;
  if (LOOP_MACRO.test(tokens[start]?.text ?? "")) return undefined;
  const end = afterGroup(tokens, start + 1);
  const next = tokens[end];
  return !next || (next.kind !== "symbol" && next.line > (tokens[end - 1]?.line ?? 0)) ? end : undefined;
}
