/** Parses qualified names and template arguments, as authors and tools write them. */
import { pairBrackets } from "./brackets.js";
import { afterBrackets, splitAtCommas } from "./parameters.js";
import { afterTemplateHeads } from "./statements.js";
import { afterGroup, type Token, withoutComments, words } from "./tokens.js";

const TAKES_OPERAND = words("decltype alignas requires");
const ENDS_NAME = words("( = [ { ; :");
const JOINS_NAME = words(":: .");

/** Removes all template arguments. The `<` and `>` in an operator's name stay. */
export function withoutTemplateArguments(code: string): string {
  if (!code.includes("<")) return code;
  const tokens = withoutComments(code);
  const { partners } = pairBrackets(tokens);
  let [kept, position] = ["", 0];
  for (const [index, { text, start }] of tokens.entries()) {
    const close = text === "<" && start >= position ? tokens[partners.get(index) ?? -1] : undefined;
    if (close) [kept, position] = [kept + code.slice(position, start), close.end];
  }
  return kept + code.slice(position);
}

/** Splits `a::b<T>::c` into `a`, `b` and `c`. It also splits at dots, as in C's members and Python's names. */
export function partsOfName(name: string): string[] {
  return withoutTemplateArguments(name)
    .split(/::|\./)
    .map((part) => part.trim())
    .filter(Boolean);
}

/** `a::b<c::d, e>` has the qualifier `a`, the name `b`, and the arguments `c::d` and `e`. */
export function splitName(qualified: string): { qualifier: string; name: string; arguments?: string[] } {
  const tokens = withoutComments(qualified);
  let first = 0;
  for (let index = 0; index < tokens.length; index = afterBrackets(tokens, index))
    if (tokens[index]?.text === "::") first = index + 1;
  const qualifier = qualified.slice(0, tokens[first - 1]?.start ?? 0);
  const start = tokens[first - 1]?.end ?? 0;
  const open = tokens.findIndex(({ text }, index) => index >= first && text === "<");
  if (open < 0 || tokens.at(-1)?.text !== ">") return { qualifier, name: qualified.slice(start) };
  const given = splitAtCommas(tokens.slice(open + 1, -1)).map((part) =>
    qualified.slice(part[0]?.start ?? 0, part.at(-1)?.end ?? 0),
  );
  return {
    qualifier,
    name: qualified.slice(start, tokens[open]?.start).trim(),
    arguments: given.length > 0 ? given : [""],
  };
}

/** Returns the offset in a declaration's text just after its template heads. */
export function endOfTemplateHeads(declaration: string): number {
  const tokens = withoutComments(declaration);
  return tokens[afterTemplateHeads(tokens) - 1]?.end ?? 0;
}

/** The parts of the name that a signature declares, even one with no keyword or no type; none if it has no name. */
export function declaredName(signature: string): string[] {
  const tokens = withoutDecorations(withoutComments(withoutTemplateArguments(signature)));
  const operator = tokens.findIndex(({ text }) => text === "operator");
  const open = tokens.findIndex(({ text }, index) => text === "(" && index > operator + 1);
  if (operator >= 0 && open >= 0 && !JOINS_NAME.has(tokens[operator + 1]?.text ?? "")) {
    const symbols = tokens.slice(operator + 1, open);
    const spelt = symbols.map(({ kind, text, start }, index) => {
      const isSpaced = index === 0 ? kind === "word" : start > (symbols[index - 1] as Token).end;
      return isSpaced ? ` ${text}` : text;
    });
    return [...nameEndingAt(tokens, operator).slice(0, -1), `operator${spelt.join("")}`];
  }
  const end = [...tokens, undefined].findIndex((token) => !token || ENDS_NAME.has(token.text));
  // In `R (*f)(int)`, the name is in the first parentheses.
  const inner = tokens[end]?.text === "(" ? afterGroup(tokens, end) - 2 : -1;
  const written = tokens.slice(end + 1, Math.max(inner + 1, 0)).map(({ text }) => text);
  if (/^(?:\w+::)*[*&][\w:]+$/.test(written.join("")) && /^[([]$/.test(tokens[inner + 2]?.text ?? ""))
    return nameEndingAt(tokens, inner);
  return nameEndingAt(
    tokens,
    tokens.slice(0, end).findLastIndex(({ kind }) => kind === "word"),
  );
}

function nameEndingAt(tokens: Token[], last: number): string[] {
  const parts: string[] = [];
  for (let index = last; tokens[index]?.kind === "word"; index -= 2) {
    const { text, start } = tokens[index] as Token;
    const isDestructor = tokens[index - 1]?.text === "~";
    parts.unshift(isDestructor ? `~${text}` : text);
    if (isDestructor) index--;
    const [before, joint] = [tokens[index - 2], tokens[index - 1]];
    // In `int ::f()`, the word before is a type.
    if (!joint || !JOINS_NAME.has(joint.text) || (before?.end !== joint.start && joint.end === start)) break;
  }
  return parts;
}

function withoutDecorations(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  for (let index = 0; index < tokens.length; ) {
    const [{ text }, next] = [tokens[index] as Token, tokens[index + 1]?.text];
    if (text === "[" && next === "[") index = afterGroup(tokens, index);
    else if (TAKES_OPERAND.has(text) && next === "(") index = afterGroup(tokens, index + 1);
    else if (text === "final" && next !== "(" && kept.length > 0) index++;
    else kept.push(tokens[index++] as Token);
  }
  return kept;
}
