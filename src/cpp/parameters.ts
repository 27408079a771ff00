/** Reads the parameters of functions and templates. */
import { isIdentifier } from "./keywords.js";
import { afterAngles, afterGroup, opensGroup, type Token, words } from "./tokens.js";

export interface Parameter {
  /** The type, without the name, the default or a pack's `...`. */
  type: Token[];
  name?: Token;
  hasDefault: boolean;
  isPack: boolean;
}

/** Keywords that precede a type, and aren't a type by themselves. */
const LEADING_WORDS = words("const volatile typename struct class enum union register");

/** Returns the index after the token at `index`, or after the group that it opens. An unclosed `<` is an operator. */
export function afterBrackets(tokens: Token[], index: number): number {
  if (opensGroup(tokens[index])) return afterGroup(tokens, index);
  return (tokens[index]?.text === "<" ? afterAngles(tokens, index) : undefined) ?? index + 1;
}

/** Splits tokens at the commas outside any brackets. */
export function splitAtCommas(tokens: Token[]): Token[][] {
  const parts: Token[][] = [];
  let start = 0;
  for (let index = 0; index < tokens.length; index = afterBrackets(tokens, index)) {
    if (tokens[index]?.text !== ",") continue;
    parts.push(tokens.slice(start, index));
    start = index + 1;
  }
  return tokens.length > 0 ? [...parts, tokens.slice(start)] : [];
}

/** Parses function parameters. Returns `undefined` if an unpaired `<` or `>` makes their boundaries ambiguous. */
export function parametersIn(tokens: Token[]): Parameter[] | undefined {
  if (tokens.length === 1 && tokens[0]?.text === "void") return [];
  for (let index = 0; index < tokens.length; index = afterBrackets(tokens, index))
    if (/^[<>]$/.test(tokens[index]?.text ?? "") && afterBrackets(tokens, index) === index + 1) return undefined;
  return splitAtCommas(tokens).map((part) => parameterIn(part, false));
}

export function templateParametersIn(tokens: Token[]): Parameter[] {
  return splitAtCommas(tokens).map((part) => parameterIn(part, true));
}

function parameterIn(tokens: Token[], isOfTemplate: boolean): Parameter {
  const declared: Token[] = [];
  let [hasDefault, isPack] = [false, false];
  for (let index = 0; index < tokens.length && !hasDefault; index = afterBrackets(tokens, index)) {
    const token = tokens[index] as Token;
    hasDefault = /^[*&]?=$/.test(token.text);
    // In `T*= 0`, the tokenizer read `*=` as one token.
    if (hasDefault && token.text !== "=") declared.push({ ...token, text: token.text.slice(0, 1) });
    else if (token.text === "...") isPack = true;
    else if (!hasDefault) declared.push(...tokens.slice(index, afterBrackets(tokens, index)));
  }
  const at = indexOfName(declared, isOfTemplate);
  return { type: declared.filter((_, index) => index !== at), name: declared[at], hasDefault, isPack };
}

/** Returns the index of a parameter's name, or -1 if it has none. */
function indexOfName(tokens: Token[], isOfTemplate: boolean): number {
  let last = -1;
  for (let index = 0; index < tokens.length && tokens[index]?.text !== "["; index = afterBrackets(tokens, index)) {
    if (tokens[index]?.text === "(" && tokens[index - 1]?.text !== "decltype") {
      const inner = afterGroup(tokens, index) - 2;
      if (/^(?:\*|&&?)$/.test(tokens[inner - 1]?.text ?? "") && /^[([]$/.test(tokens[inner + 2]?.text ?? ""))
        last = inner;
      break;
    }
    last = index;
  }
  const hasType = tokens.slice(0, last).some(({ text }) => isOfTemplate || !LEADING_WORDS.has(text));
  return last > 0 && hasType && isIdentifier(tokens[last]) && tokens[last - 1]?.text !== "::" ? last : -1;
}
