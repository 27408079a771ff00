/** Parses the declarations of one namespace or class, from syntax alone and with no name lookup. */
import { isIdentifier } from "./keywords.js";
import { afterBrackets, type Parameter, parametersIn, splitAtCommas, templateParametersIn } from "./parameters.js";
import { afterTemplateHeads, CLASS_KEYS, MACRO_NAME, splitStatements } from "./statements.js";
import { afterGroup, indexOfText, type Token, words } from "./tokens.js";

export interface Member {
  kind: "namespace" | "class" | "enum" | "function" | "alias" | "variable" | "using";
  /** Such as `get`, `~any`, `operator==` or `a::b` for a namespace; empty if it has none. */
  name: string;
  /** The token of the name. */
  token: Token;
  /** The declaration's tokens, without attributes or a function's body. */
  tokens: Token[];
  /** The `a` and `b` of `a<T>::b::name`. */
  qualifiers: string[];
  isPublic: boolean;
  /** The parameters of the last template head. */
  template?: Parameter[];
  /** The template arguments of a specialization. */
  arguments?: Token[][];
  /** Such as `static` and `friend`, or a class's key. */
  specifiers: string[];
  /** A function's return type, a variable's type, an alias's target, or a class's bases. */
  type: Token[];
  /** A function's parameters. Absent if they couldn't be parsed. */
  parameters?: Parameter[];
  /** The tokens after a function's parameters, or after a class's body. */
  trailer: Token[];
  body?: Token[];
}

type Parts = Pick<Member, "kind" | "token"> & Partial<Member>;

const SPECIFIERS = words("static inline virtual explicit friend constexpr consteval constinit extern mutable typedef");
const ATTRIBUTES = words("__attribute__ __declspec alignas __asm__");
const TYPE_OPERATORS = words("decltype __decltype typeof __typeof __typeof__");
const AFTER_RESULT = words("= ; { requires override final");
const ACCESS = /^(?:public|protected|private)$/;

/** Parses the declarations in a scope. `key` is the enclosing class's keyword, which sets the default access. */
export function membersIn(tokens: Token[], key?: string): Member[] {
  let isPublic = key !== "class";
  const code = withoutAttributes(tokens);
  return splitStatements(code).flatMap((statement) => {
    let start = 0;
    for (; ACCESS.test(statement[start]?.text ?? "") && statement[start + 1]?.text === ":"; start += 2)
      isPublic = statement[start]?.text === "public";
    const member = memberIn(statement.slice(start));
    return member ? { ...member, isPublic } : [];
  });
}

export function memberIn(statement: Token[]): Member | undefined {
  let [lastHead, start] = [-1, 0];
  while (statement[start]?.text === "template" && statement[start + 1]?.text === "<")
    [lastHead, start] = [start, afterBrackets(statement, start + 1)];
  const template = lastHead < 0 ? undefined : templateParametersIn(statement.slice(lastHead + 2, start - 1));
  const parts = partsOf(statement.slice(afterConstraint(statement, Math.max(start, afterTemplateHeads(statement)))));
  if (!parts) return undefined;
  const end = parts.kind === "function" && parts.body ? statement.length - parts.body.length - 2 : undefined;
  const blank = { name: parts.token.text, qualifiers: [], specifiers: [], type: [], trailer: [], isPublic: true };
  return { ...blank, tokens: statement.slice(0, end), template, ...parts };
}

function partsOf(tokens: Token[]): Parts | undefined {
  const [first, second, third] = tokens;
  if (!first || !second || first.text === "static_assert") return undefined;
  if (first.text === "inline" && second.text === "namespace") return partsOf(tokens.slice(1));
  if (first.text === "namespace" && third?.text !== "=") {
    const open = indexOfText(tokens, "{");
    const name = tokens.slice(1, open).map(({ text }) => text);
    return { kind: "namespace", token: second, name: name.join(""), body: bodyAt(tokens, open) };
  }
  if (first.text === "using") {
    const rest = tokens.slice(0, indexOfText(tokens, ";"));
    if (third?.text === "=") return { kind: "alias", token: second, type: rest.slice(3) };
    const start = Math.min(indexOfText(rest, "operator"), rest.length - 1);
    const name = rest.slice(start).map(({ text }) => text);
    return { kind: "using", token: rest[start] as Token, name: name.join(""), type: rest.slice(1, start) };
  }
  return (CLASS_KEYS.has(first.text) ? classIn(tokens) : undefined) ?? declaratorIn(tokens);
}

function classIn(tokens: Token[]): Parts | undefined {
  const key = tokens[0] as Token;
  let index = CLASS_KEYS.has(tokens[1]?.text ?? "") ? 2 : 1;
  while (MACRO_NAME.test(tokens[index]?.text ?? "") && isIdentifier(tokens[index + 1])) index++;
  const name = isIdentifier(tokens[index]) || tokens[index]?.text === "::" ? nameAt(tokens, index) : undefined;
  index = name?.end ?? index;
  if (tokens[index]?.text === "final") index++;
  if (!/^[{:;]$/.test(tokens[index]?.text ?? ";")) return undefined;
  const open = indexOfText(tokens, "{", index);
  return {
    kind: key.text === "enum" ? "enum" : "class",
    ...(name?.parts ?? { token: key, name: "" }),
    specifiers: [key.text],
    type: tokens.slice(index + 1, Math.min(open, indexOfText(tokens, ";", index))),
    body: bodyAt(tokens, open),
    trailer: tokens.slice(afterGroup(tokens, open)),
  };
}

/** Reads `specifiers type name` and, for a function, all that follows. */
function declaratorIn(tokens: Token[]): Parts | undefined {
  const specifiers: string[] = [];
  const type: Token[] = [];
  for (let index = 0; index < tokens.length; ) {
    const token = tokens[index] as Token;
    const { text } = token;
    const startsName = isIdentifier(token) || text === "::" || text === "~" || text === "operator";
    if (SPECIFIERS.has(text)) {
      specifiers.push(text);
      index = text === "explicit" && tokens[index + 1]?.text === "(" ? afterGroup(tokens, index + 1) : index + 1;
      continue;
    }
    const name = startsName && !TYPE_OPERATORS.has(text) ? nameAt(tokens, index) : undefined;
    const end = name?.end ?? (TYPE_OPERATORS.has(text) ? afterGroup(tokens, index + 1) : index + 1);
    const next = tokens[end]?.text ?? ";";
    const isTypedef = specifiers.includes("typedef");
    if (name && next === "(" && !isTypedef && !opensDeclarator(tokens, end))
      return { ...name.parts, specifiers, ...functionAt(tokens, end, type) };
    if (name && (/^[;=,{[]$/.test(next) || (next === ":" && tokens[end + 1]?.kind === "literal"))) {
      // The type of an array or a bit-field goes on after its name.
      const whole = /^[[:]$/.test(next) ? [] : type;
      const kind = isTypedef ? "alias" : "variable";
      return type.length > 0 || isTypedef ? { kind, ...name.parts, specifiers, type: whole } : undefined;
    }
    if (token.kind !== "word" && !name && !/^(?:\*|&&?|\.\.\.)$/.test(text)) return undefined;
    type.push(...tokens.slice(index, end));
    index = end;
  }
  return undefined;
}

function functionAt(tokens: Token[], open: number, leading: Token[]): Omit<Parts, "token"> {
  const close = afterGroup(tokens, open);
  let [arrow, end] = [-1, close];
  for (; end < tokens.length && !/^[;{:]$/.test(tokens[end]?.text ?? ""); end = afterBrackets(tokens, end))
    if (arrow < 0 && tokens[end]?.text === "->") arrow = end;
  let afterResult = arrow + 1;
  while (arrow >= 0 && afterResult < end && !AFTER_RESULT.has(tokens[afterResult]?.text ?? ""))
    afterResult = afterBrackets(tokens, afterResult);
  return {
    kind: "function",
    type: arrow < 0 ? leading : tokens.slice(arrow + 1, afterResult),
    parameters: parametersIn(tokens.slice(open + 1, close - 1)),
    trailer: tokens.slice(close, arrow < 0 ? end : arrow),
    body: end < tokens.length && tokens.at(-1)?.text === "}" ? tokens.slice(end + 1, -1) : undefined,
  };
}

/** Reads `a<T>::b`, `~a` or `a::operator+`. */
function nameAt(tokens: Token[], start: number): { parts: Pick<Parts, "token"> & Partial<Parts>; end: number } {
  const qualifiers: string[] = [];
  for (let index = tokens[start]?.text === "::" ? start + 1 : start; ; ) {
    if (tokens[index]?.text === "template") index++;
    const isDestructor = tokens[index]?.text === "~";
    const token = tokens[isDestructor ? ++index : index] ?? (tokens[start] as Token);
    if (token.text === "operator") {
      const end = indexOfText(tokens, "(", index + 2);
      const symbols = tokens.slice(index + 1, end).map(({ kind, text }) => (kind === "word" ? ` ${text}` : text));
      return { parts: { token, name: `operator${symbols.join("")}`, qualifiers }, end };
    }
    const end = tokens[index + 1]?.text === "<" ? afterBrackets(tokens, index + 1) : index + 1;
    if (tokens[end]?.text !== "::" || !/^[\w~]/.test(tokens[end + 1]?.text ?? "")) {
      const given = end > index + 2 ? splitAtCommas(tokens.slice(index + 2, end - 1)) : undefined;
      return { parts: { token, name: (isDestructor ? "~" : "") + token.text, qualifiers, arguments: given }, end };
    }
    qualifiers.push(token.text);
    index = end + 1;
  }
}

/** Whether a parenthesis opens the `(*f)` of `R (*f)(int)` rather than a parameter list. */
function opensDeclarator(tokens: Token[], open: number): boolean {
  return /^[*&]$/.test(tokens[open + 1]?.text ?? "") || /^[([]$/.test(tokens[afterGroup(tokens, open)]?.text ?? "");
}

/** The index after a `requires` clause, if one starts there. */
function afterConstraint(tokens: Token[], start: number): number {
  let index = start;
  while (
    index === start ? tokens[index]?.text === "requires" : /^(?:&&|\|\||and|or)$/.test(tokens[index]?.text ?? "")
  ) {
    index += tokens[index + 1]?.text === "!" ? 2 : 1;
    index = tokens[index]?.text === "(" ? afterGroup(tokens, index) : nameAt(tokens, index).end;
  }
  return index;
}

/** Removes attributes, directives, and the parentheses in `(max)()` that prevent macro expansion. */
function withoutAttributes(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  const textAt = (index: number) => tokens[index]?.text ?? "";
  for (let index = 0; index < tokens.length; ) {
    const token = tokens[index] as Token;
    const isGuarded = token.text === "(" && textAt(index + 2) === ")" && textAt(index + 3) === "(";
    if (token.text === "[" && textAt(index + 1) === "[") index = afterGroup(tokens, index);
    else if (ATTRIBUTES.has(token.text) && textAt(index + 1) === "(") index = afterGroup(tokens, index + 1);
    else if (token.kind === "directive" || token.text === "__extension__") index++;
    else if (isGuarded && isIdentifier(tokens[index + 1]) && !/^(?:operator|decltype|\))$/.test(textAt(index - 1))) {
      kept.push(tokens[index + 1] as Token);
      index += 3;
    } else kept.push(tokens[index++] as Token);
  }
  return kept;
}

function bodyAt(tokens: Token[], open: number): Token[] | undefined {
  if (open >= tokens.length) return undefined;
  const end = afterGroup(tokens, open);
  return tokens.slice(open + 1, tokens[end - 1]?.text === "}" ? end - 1 : end);
}
