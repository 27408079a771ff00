/** Finds what a statement declares, from its syntax alone. */
import { afterBrackets } from "./parameters.js";
import { afterTemplateHeads, CLASS_KEYS, LOOP_MACRO, MACRO_NAME } from "./statements.js";
import { afterAngles, afterGroup, BUILT_IN_TYPES, indexOfText, type Token, words } from "./tokens.js";

export interface Declaration {
  kind: "namespace" | "class" | "alias" | "function" | "variable";
  /** More than one in `int a, b;` and `namespace a::b`, and for an enumeration with its enumerators. */
  names: Token[];
  /** The tokens between its braces. */
  body?: Token[];
  /** It defines or specializes something that's declared elsewhere. */
  extendsOther?: boolean;
}

const STATEMENT_KEYWORDS = words(
  "return if else for while do switch case default break continue goto throw try catch delete new co_return co_await",
);
const TYPE_OPERATORS = words("decltype alignas __attribute__ __declspec typeof");
const DECLARATOR_ENDS = words("( = { [ ; , :");

export function declarationIn(statement: Token[]): Declaration | undefined {
  const tokens = statement.slice(afterTemplateHeads(statement));
  const [first, second, third] = tokens;
  if (!first || first.kind === "directive" || STATEMENT_KEYWORDS.has(first.text)) return undefined;
  if (LOOP_MACRO.test(first.text)) return undefined;
  if (first.text === "inline" && second?.text === "namespace") return declarationIn(tokens.slice(1));
  if (first.text === "using" || first.text === "namespace") {
    if (second && third?.text === "=") return { kind: "alias", names: [second] };
    if (first.text === "using") return undefined;
    const head = tokens.slice(1, indexOfText(tokens, "{"));
    return { kind: "namespace", names: head.filter(({ kind }) => kind === "word"), body: bodyOf(tokens) };
  }
  return (
    (CLASS_KEYS.has(first.text) ? classIn(tokens) : undefined) ??
    declaratorsIn(tokens, tokens.length < statement.length)
  );
}

function bodyOf(tokens: Token[]): Token[] | undefined {
  const open = indexOfText(tokens, "{");
  return open < tokens.length ? tokens.slice(open + 1, afterGroup(tokens, open) - 1) : undefined;
}

function classIn(tokens: Token[]): Declaration | undefined {
  const end = tokens.findIndex(({ text }) => /^[{:;<(=]$/.test(text));
  const head = tokens.slice(1, end < 0 ? undefined : end).filter(({ text }) => text !== "final");
  if (/^[(=]$/.test(tokens[end]?.text ?? "")) return undefined;
  const body = bodyOf(tokens);
  const name = head.at(-1);
  const names = name?.kind === "word" ? [name] : [];
  if (body) {
    const isPlainEnum = tokens[0]?.text === "enum" && !CLASS_KEYS.has(tokens[1]?.text ?? "");
    if (isPlainEnum) names.push(...body.filter((_, index) => index === 0 || body[index - 1]?.text === ","));
    const variables = tokens.slice(indexOfText(tokens, "{") + body.length + 2);
    names.push(...variables.filter(({ kind }) => kind === "word").slice(0, 1));
  }
  const extendsOther = tokens[end]?.text === "<" || head.some(({ text }) => text === "::");
  return { kind: "class", names, body, extendsOther };
}

/** Reads `specifiers type declarator, declarator`, which covers typedefs, variables and functions. */
function declaratorsIn(tokens: Token[], isTemplate: boolean): Declaration | undefined {
  const isTypedef = tokens[0]?.text === "typedef";
  /** The words and the `*`, `&` and `::` before the first declarator's end. */
  const head: Token[] = [];
  let index = 0;
  for (let token = tokens[0]; token; token = tokens[index]) {
    if (token.text === "operator") return operatorIn(tokens, index);
    const next = afterTypePart(tokens, index, isTypedef);
    if (next === undefined) break;
    if (token.kind === "word" || token.text === "::" || token.text === "~") head.push(token);
    index = next;
  }
  const end = tokens[index]?.text ?? ";";
  if (!DECLARATOR_ENDS.has(end)) return undefined;
  const inner = end === "(" ? nameInParentheses(tokens, index) : undefined;
  if (inner && head.length > 0) return { kind: isTypedef ? "alias" : "variable", names: [inner] };

  const name = head.at(-1);
  if (name?.kind !== "word" || BUILT_IN_TYPES.has(name.text)) return undefined;
  let qualifierStart = head.length - 1;
  while (/^(?:::|~)$/.test(head[qualifierStart - 1]?.text ?? "")) qualifierStart -= 2;
  const extendsOther = qualifierStart < head.length - 1;
  const body = end === "(" && !isTypedef ? functionBody(tokens, index) : undefined;
  if (body) return { kind: "function", names: MACRO_NAME.test(name.text) ? [] : [name], body, extendsOther };
  // With no return type, only its parameters tell a constructor from a call.
  const isBare = tokens[index + 1]?.text === ")" && tokens[index + 2]?.text !== "noexcept";
  const isCall = qualifierStart <= 0 && isBare && tokens[0]?.text !== "~";
  const mayBeFunction = end === "(" && !isTypedef && !isCall && !MACRO_NAME.test(name.text);
  if (mayBeFunction && (isTemplate || isPrototype(tokens, index, qualifierStart > 0)))
    return { kind: "function", names: [name], extendsOther };
  if (qualifierStart <= 0) return undefined;
  return { kind: isTypedef ? "alias" : "variable", names: [name, ...laterNames(tokens, index)], extendsOther };
}

function afterTypePart(tokens: Token[], index: number, isTypedef: boolean): number | undefined {
  const { kind, text } = tokens[index] as Token;
  if (TYPE_OPERATORS.has(text)) return afterGroup(tokens, index + 1);
  if (text === "<") return afterAngles(tokens, index);
  if (text === "[" && tokens[index + 1]?.text === "[") return afterGroup(tokens, index);
  // Synopses write such types as `implementation-defined`.
  if (isTypedef && (text === "{" || !DECLARATOR_ENDS.has(text)))
    return text === "{" ? afterGroup(tokens, index) : index + 1;
  return kind === "word" || /^(?:::|[*&~]|&&)$/.test(text) ? index + 1 : undefined;
}

function operatorIn(tokens: Token[], index: number): Declaration {
  const parameters = index + 2 + indexOfText(tokens.slice(index + 2), "(");
  const symbols = tokens.slice(index + 1, parameters);
  const text = `operator${symbols.map((symbol) => (symbol.kind === "word" ? ` ${symbol.text}` : symbol.text)).join("")}`;
  const name = { ...(tokens[index] as Token), text };
  const extendsOther = tokens[index - 1]?.text === "::";
  return { kind: "function", names: [name], body: functionBody(tokens, parameters), extendsOther };
}

/** The `f` of `int (*f)(int)` or `int (X::*f)(int)`. */
function nameInParentheses(tokens: Token[], open: number): Token | undefined {
  const after = afterGroup(tokens, open);
  const isDeclarator = /^[*&]$/.test(tokens[after - 3]?.text ?? "") && /^[([]$/.test(tokens[after]?.text ?? "");
  const isAlone = after - open === 4 || tokens[after - 4]?.text === "::";
  return isDeclarator && isAlone ? tokens[after - 2] : undefined;
}

function functionBody(tokens: Token[], parameters: number): Token[] | undefined {
  const rest = tokens.slice(afterGroup(tokens, parameters));
  const opensBody = /^(?:[{:&]|->|&&|\w+)$/.test(rest[0]?.text ?? "");
  return opensBody ? bodyOf(rest) : undefined;
}

/** Whether `T name(...)` has parameters in its parentheses, rather than a constructor's arguments. */
function isPrototype(tokens: Token[], open: number, hasType: boolean): boolean {
  const after = afterGroup(tokens, open);
  const inside = tokens.slice(open + 1, after - 1);
  if (inside[0]?.kind === "literal" || inside[0]?.text === "(") return false;
  if (inside.length === 0 || /^(?:void|explicit|virtual|inline|friend)$/.test(tokens[0]?.text ?? "")) return true;
  if (/^(?:const|noexcept|override)$/.test(tokens[after]?.text ?? "")) return true;
  const first = inside.slice(0, indexOfText(inside, ","));
  const [start, second] = first;
  if (start?.kind !== "word" || start.text === "new" || second?.text === "(") return false;
  if (BUILT_IN_TYPES.has(start.text) || start.text === "const" || second?.text === "const") return true;
  if (start.text === tokens[open - 1]?.text && /^&&?$/.test(second?.text ?? "")) return true;
  if (first.some(({ text }) => /^(?:[-+.(]|<<|==)$/.test(text))) return false;
  const [beforeLast, last] = [first.at(-2), first.at(-1)];
  if (/^(?:[*&]|&&)$/.test(last?.text ?? "")) return true;
  if (last?.kind !== "word") return false;
  return beforeLast?.kind === "word" || (hasType && /^(?:[>&]|&&)$/.test(beforeLast?.text ?? ""));
}

function laterNames(tokens: Token[], from: number): Token[] {
  const names: Token[] = [];
  for (let index = from; index < tokens.length; index = afterBrackets(tokens, index)) {
    const token = tokens[index];
    const name =
      token?.text === "," ? tokens.slice(index + 1, index + 3).find(({ kind }) => kind === "word") : undefined;
    if (name) names.push(name);
  }
  return names;
}
