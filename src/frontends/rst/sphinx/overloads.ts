/** Tells a C++ function's overloads apart, however their parameters are named or spaced. */
import {
  afterAngles,
  afterGroup,
  BUILT_IN_TYPES,
  opensGroup,
  type Token,
  withoutComments,
  words,
} from "../../../cpp/tokens.js";

const OBJECT_QUALIFIERS = words("const volatile & &&");
/** These can't make a type alone, so a word after them is no parameter's name. */
const TYPE_PREFIXES = words("const volatile struct class enum typename ::");

/** The parameters' types and the qualifiers of the function `name`, in one spelling. Nothing if it has no parameter list. */
export function overloadKey(signature: string, name: string): string | undefined {
  const tokens = withoutComments(signature);
  const open = parameterListIn(tokens, name);
  if (open < 0) return undefined;
  const end = afterGroup(tokens, open);
  const types = parametersIn(tokens.slice(open + 1, end - 1)).map(typeOf);
  const after = tokens.slice(end).map(({ text }) => text);
  const qualifiers = after.slice(
    0,
    [...after, ""].findIndex((text) => !OBJECT_QUALIFIERS.has(text)),
  );
  return `(${types.join(",").replace(/^void$/, "")})${qualifiers.join(" ")}`;
}

function parameterListIn(tokens: Token[], name: string): number {
  const word = /\w+/.exec(name)?.[0];
  const start = tokens.findIndex(
    ({ text }, index) => text === word && (word === "operator" || tokens[index + 1]?.text === "("),
  );
  const skipped = name === "operator()" ? "()".length : 0;
  return tokens.findIndex(({ text }, index) => text === "(" && index > start + skipped);
}

function parametersIn(tokens: Token[]): string[][] {
  const parameters: string[][] = [[]];
  for (let index = 0; index < tokens.length; ) {
    const token = tokens[index];
    const angles = token?.text === "<" ? afterAngles(tokens, index) : undefined;
    const next = opensGroup(token) ? afterGroup(tokens, index) : (angles ?? index + 1);
    if (token?.text === ",") parameters.push([]);
    else
      parameters.at(-1)?.push(
        tokens
          .slice(index, next)
          .map(({ text }) => text)
          .join(" "),
      );
    index = next;
  }
  return parameters;
}

/** Without its name and default, and with the first `const` at the front. */
function typeOf(parameter: string[]): string {
  const parts = parameter.includes("=") ? parameter.slice(0, parameter.indexOf("=")) : parameter;
  const [last = "", before = ""] = parts.toReversed();
  const isName = /^\w+$/.test(last) && !BUILT_IN_TYPES.has(last) && !TYPE_PREFIXES.has(last) && before !== "::";
  const hasType = parts.slice(0, -1).some((part) => !TYPE_PREFIXES.has(part));
  const type = isName && hasType ? parts.slice(0, -1) : parts;
  const constant = type.indexOf("const");
  const isOfBase = constant > 0 && !type.slice(0, constant).includes("*");
  return (isOfBase ? ["const", ...type.toSpliced(constant, 1)] : type).join(" ");
}
