/** Tells a function's overloads apart, however their parameters are named or spaced. */
import { isIdentifier } from "./keywords.js";
import { splitAtCommas } from "./parameters.js";
import { afterTemplateHeads } from "./statements.js";
import { afterAngles, afterGroup, BUILT_IN_TYPES, type Token, withoutComments, words } from "./tokens.js";

const OBJECT_QUALIFIERS = words("const volatile & &&");
const SPECIFIERS = words("static inline virtual explicit friend constexpr consteval extern");
/** A word after one of these, or after a type's name, is the name that is declared. */
const ENDS_TYPE = words("* & && > ...");
const ENDS_NAME = words(", ) [ (");
const IMPLIED_INT = /\b(unsigned|short|long) int\b/g;

/**
 * Returns normalized keys that match a declaration of the function `name` with a link to it: first with the return
 * type, then without. Returns none if the signature has no parameter list.
 */
export function overloadKeys(signature: string, name: string): string[] {
  const tokens = withoutComments(signature);
  const word = /\w+/.exec(name)?.[0];
  const start = tokens.findIndex(
    ({ text }, index) => text === word && (word === "operator" || tokens[index + 1]?.text === "("),
  );
  const skipped = name === "operator()" ? "()".length : 0;
  const open = tokens.findIndex(({ text }, index) => text === "(" && index > start + skipped);
  if (open < 0) return [];
  const key = parametersKey(tokens.slice(open));
  return [`${key} -> ${spelled(returnTypeIn(tokens.slice(0, Math.max(start, 0))))}`, key];
}

/** Returns the parameter types and the trailing qualifiers, from tokens that start with a parameter list. */
export function parametersKey(tokens: Token[]): string {
  const end = afterGroup(tokens, 0);
  const types = splitAtCommas(tokens.slice(1, end - 1)).map(spelled);
  const after = tokens.slice(end).map(({ text }) => text);
  const qualifiers = after.slice(
    0,
    [...after, ""].findIndex((text) => !OBJECT_QUALIFIERS.has(text)),
  );
  return `(${types.join(",").replace(/^void$/, "")})${qualifiers.join(" ")}`;
}

function returnTypeIn(head: Token[]): Token[] {
  let end = head.length;
  while (head[end - 1]?.text === "::") end -= 2;
  return head.slice(afterTemplateHeads(head), Math.max(end, 0)).filter(({ text }) => !SPECIFIERS.has(text));
}

/** Returns a type's normalized spelling: no declared name, no default, and the base type's `const` at the front. */
function spelled(declaration: Token[]): string {
  const equals = declaration.findIndex(({ text }) => text === "=");
  const tokens = equals < 0 ? declaration : declaration.slice(0, equals);
  const type = tokens.filter((_, index) => !isDeclaredName(tokens, index)).map(({ text }) => text);
  const constant = type.findIndex((text, index) => text === "const" && /^[*&]*$/.test(type.slice(index + 1).join("")));
  const isOfBase = constant > 0 && !type.slice(0, constant).some((text) => text === "*" || text === "(");
  return (isOfBase ? ["const", ...type.toSpliced(constant, 1)] : type).join(" ").replace(IMPLIED_INT, "$1");
}

function isDeclaredName(tokens: Token[], index: number): boolean {
  if (!isIdentifier(tokens[index]) || !ENDS_NAME.has(tokens[index + 1]?.text ?? ",")) return false;
  const before = tokens[tokens[index - 1]?.text === "const" ? index - 2 : index - 1];
  return (
    before !== undefined && (isIdentifier(before) || BUILT_IN_TYPES.has(before.text) || ENDS_TYPE.has(before.text))
  );
}

/** Returns the template arguments after `name`, such as `<bool>`, as a key that identifies a specialization. */
export function specializationKeys(written: string, name: string): string[] {
  const tokens = withoutComments(written);
  const at = tokens.findIndex(({ text }, index) => text === name && tokens[index + 1]?.text === "<");
  const end = at < 0 ? undefined : afterAngles(tokens, at + 1);
  const given = tokens.slice(at + 1, end ?? 0).map(({ text }) => text);
  return given.length > 0 ? [given.join(" ")] : [];
}
