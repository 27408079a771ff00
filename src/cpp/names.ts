/** Finds the names that code declares, the names that it takes from outside, and the role of each use. */
import { type Brackets, pairBrackets } from "./brackets.js";
import { splitClauses } from "./clauses.js";
import { declarationIn } from "./declarations.js";
import { isIdentifier, KEYWORDS } from "./keywords.js";
import { BUILT_IN_TYPES, type Token, words } from "./tokens.js";

/** `argument` is a position where both a type and a constant are valid, such as a template argument. */
export type Role = "scope" | "template" | "type" | "call" | "value" | "argument";

export interface NameUse {
  token: Token;
  role: Role;
  /** For `a::b::c`, the uses of `b` and `c`. */
  members: Pick<NameUse, "token" | "role">[];
  /** The texts of the tokens on either side, going past a template's arguments. */
  before: string;
  after: string;
  /** The first token of each of a template's arguments. */
  arguments: Token[];
}

export interface Names {
  /** Each use of an unqualified name that the code hasn't declared before that point. */
  free: NameUse[];
  /** The names that the code declares, at any depth. */
  bound: Map<string, "type" | "value">;
}

const BEFORE_TYPES = words("new typename typedef public private protected virtual struct class enum union");
const NAMING_TYPES = words("class struct union enum typename namespace concept");
const QUALIFIERS = words("const volatile");
const POINTERS = words("* & && ...");
const AFTER_DECLARATOR = /^[,)=;{([:>]$/;

export function readNames(tokens: Token[]): Names {
  const brackets = pairBrackets(tokens);
  const declared = declaredByClauses(tokens, brackets);
  const names: Names = { free: [], bound: new Map() };
  tokens.forEach((token, index) => {
    const before = tokens[index - 1]?.text ?? "";
    const isSuffix = tokens[index - 1]?.kind === "literal" && tokens[index - 1]?.end === token.start;
    if (!isIdentifier(token) || isSuffix || isMemberAt(tokens, index) || isAttributeAt(tokens, index, brackets)) return;
    const binding = declared.get(token) ?? bindingAt(tokens, index, brackets);
    if (binding) names.bound.set(token.text, binding);
    if (names.bound.has(token.text)) return;
    const members: NameUse["members"] = [];
    for (let at = index + 2; tokens[at - 1]?.text === "::" && isIdentifier(tokens[at]); at += 2)
      members.push({ token: tokens[at] as Token, role: roleAt(tokens, at, brackets) });
    const role = roleAt(tokens, index, brackets);
    const last = role === "template" ? (brackets.partners.get(index + 1) ?? index) : index;
    const after = tokens[last + 1]?.text ?? "";
    names.free.push({ token, role, members, before, after, arguments: argumentsIn(tokens, index + 1, last, brackets) });
  });
  return names;
}

function isMemberAt(tokens: Token[], index: number): boolean {
  const previous = index - (tokens[index - 1]?.text === "template" || tokens[index - 1]?.text === "~" ? 2 : 1);
  const { text = "" } = tokens[previous] ?? {};
  // A leading `::` names the global namespace.
  if (text === "::") return isIdentifier(tokens[previous - 1]) || /^[>)]$/.test(tokens[previous - 1]?.text ?? "");
  return text === "." || text === "->" || text === "goto";
}

function isAttributeAt(tokens: Token[], index: number, { enclosers }: Brackets): boolean {
  const encloser = enclosers[index] ?? -1;
  return tokens[encloser]?.text === "[" && tokens[encloser - 1]?.text === "[";
}

function argumentsIn(tokens: Token[], open: number, close: number, { partners }: Brackets): Token[] {
  const firsts: Token[] = [];
  for (let index = open + 1; index < close; index = Math.max(index, partners.get(index) ?? index) + 1)
    if (index === open + 1 || tokens[index - 1]?.text === ",") firsts.push(tokens[index] as Token);
  return firsts;
}

function declaredByClauses(tokens: Token[], brackets: Brackets): Map<Token, "type" | "value"> {
  const declared = new Map<Token, "type" | "value">();
  for (const { tokens: own, parent, opens } of splitClauses(tokens, brackets)) {
    if (parent?.opens === "class" && parent.tokens.some(({ text }) => text === "enum")) {
      for (const token of own.filter((_, at) => at === 0 || own[at - 1]?.text === ",")) declared.set(token, "value");
      continue;
    }
    const { kind, names = [], extendsOther } = declarationIn(opens ? own.slice(0, -1) : own) ?? {};
    for (const name of extendsOther ? [] : names)
      declared.set(name, kind === "variable" || kind === "function" ? "value" : "type");
  }
  return declared;
}

/** Finds the parameters, and the variables of loops and lambdas, which no clause of their own declares. */
function bindingAt(tokens: Token[], index: number, brackets: Brackets): "type" | "value" | undefined {
  const encloser = brackets.enclosers[index] ?? -1;
  const isUnpacked = [1, 2].some((back) => tokens[encloser - back]?.text === "auto");
  if (tokens[encloser]?.text === "[" && isUnpacked) return "value";
  if (!AFTER_DECLARATOR.test(tokens[index + 1]?.text ?? "")) return undefined;
  if (tokens[encloser]?.text === "[" && tokens[index + 1]?.text === "=") return "value";
  let type = index - 1;
  while (POINTERS.has(tokens[type]?.text ?? "") || QUALIFIERS.has(tokens[type]?.text ?? "")) type--;
  const { text = "" } = tokens[type] ?? {};
  if (NAMING_TYPES.has(text)) return tokens[type - 1]?.text === "using" ? undefined : "type";
  if (BUILT_IN_TYPES.has(text)) return "value";
  if (text === ">") return closesType(tokens, type, brackets) ? "value" : undefined;
  return isIdentifier(tokens[type]) && roleAt(tokens, type, brackets) === "type" ? "value" : undefined;
}

function closesType(tokens: Token[], index: number, { partners }: Brackets): boolean {
  return partners.has(index) && tokens[(partners.get(index) as number) - 1]?.text !== "template";
}

function roleAt(tokens: Token[], index: number, brackets: Brackets): Role {
  const next = tokens[index + 1];
  if (next?.text === "::") return "scope";
  if (next?.text === "<" && brackets.partners.has(index + 1)) return "template";
  let start = index;
  while (tokens[start - 1]?.text === "::" && isIdentifier(tokens[start - 2])) start -= 2;
  const before = tokens[start - 1]?.text ?? ";";
  if (before === "namespace") return "scope";
  if (BEFORE_TYPES.has(before) || QUALIFIERS.has(before) || startsDeclarator(tokens, index, before)) return "type";
  if (next?.text === "(" || next?.text === "{") return "call";
  const encloser = brackets.enclosers[index] ?? -1;
  const isOperand = /^(?:sizeof|alignof|typeid|catch)$/.test(tokens[encloser - 1]?.text ?? "");
  if (before === "=" && tokens[start - 3]?.text === "using") return "type";
  return tokens[encloser]?.text === "<" || (isOperand && next?.text === ")") ? "argument" : "value";
}

/** Whether what follows a name makes it a type: `T x`, `T const`, `T*)`, and `T* x` where no product is likely. */
function startsDeclarator(tokens: Token[], index: number, before: string): boolean {
  const next = tokens[index + 1];
  if (next?.kind === "word") return !KEYWORDS.has(next.text) || QUALIFIERS.has(next.text) || next.text === "operator";
  if (next?.text === "...") return isIdentifier(tokens[index + 2]);
  if (!/^(?:\*|&&?)$/.test(next?.text ?? "")) return false;
  const [second = "", third = ""] = [tokens[index + 2]?.text, tokens[index + 3]?.text];
  if (/^(?:[,)>&]|\.\.\.|const|operator)$/.test(second)) return true;
  const readsAsType = /^[A-Z](?![A-Z_]{2})|_t(?:ype)?$/.test((tokens[index] as Token).text) && /^[(,]$/.test(before);
  const isDeclared = isIdentifier(tokens[index + 2]) && AFTER_DECLARATOR.test(third);
  return isDeclared && (readsAsType || third === "=" || /^(?:[;{}:>]|static|inline|extern)$/.test(before));
}
