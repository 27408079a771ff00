/** Pairs brackets, in text that may be cut short or wrong. */
import type { Token } from "./tokens.js";

export interface Brackets {
  /** Maps each paired bracket's index to its partner's index. Template angle brackets are included. */
  partners: Map<number, number>;
  /** For each token, the index of the innermost enclosing bracket, or -1. */
  enclosers: number[];
  /** The indexes of the round, square and curly brackets that have no partner. */
  unpaired: number[];
}

const OPENERS: Record<string, string> = { ")": "(", "]": "[", "}": "{" };
/** Keywords and macros whose parentheses may contain a semicolon. */
const TAKES_STATEMENTS = /^(?:for|if|switch|constexpr|[A-Z][A-Z\d_]+)$/;

export function pairBrackets(tokens: Token[]): Brackets {
  const partners = new Map<number, number>();
  const unpaired: number[] = [];
  const open: number[] = [];
  const innermost = () => tokens[open.at(-1) ?? -1]?.text;
  const pair = (index: number) => {
    const opener = open.pop() as number;
    partners.set(opener, index).set(index, opener);
  };
  const abandonWhile = (isAbandoned: () => boolean) => {
    while (open.length > 0 && isAbandoned()) {
      const opener = open.pop() as number;
      if (tokens[opener]?.text !== "<") unpaired.push(opener);
    }
  };
  const allowsSemicolon = () => TAKES_STATEMENTS.test(tokens[(open.at(-1) ?? 0) - 1]?.text ?? "");

  tokens.forEach(({ kind, text }, index) => {
    if (kind !== "symbol") return;
    if (endsComparison(tokens, index)) abandonWhile(() => innermost() === "<");
    if (text === ";") abandonWhile(() => innermost() !== "{" && !(innermost() === "(" && allowsSemicolon()));
    if (text === "}") abandonWhile(() => innermost() !== "{");
    if (/^[([{]$/.test(text) || (text === "<" && mayOpenArguments(tokens[index - 1]))) open.push(index);
    else if (text === ">" && innermost() === "<") pair(index);
    else if (text in OPENERS && innermost() === OPENERS[text]) pair(index);
    else if (text in OPENERS) unpaired.push(index);
  });
  abandonWhile(() => true);
  return { partners, enclosers: enclosersOf(tokens, partners), unpaired: unpaired.sort((a, b) => a - b) };
}

function mayOpenArguments(previous: Token | undefined): boolean {
  return previous?.kind === "word" && previous.text !== "operator";
}

/** Whether a token shows that an open `<` was an operator. */
function endsComparison(tokens: Token[], index: number): boolean {
  const { text } = tokens[index] as Token;
  if (text === "&&" || text === "||") return tokens[index + 1]?.kind === "word" && tokens[index + 2]?.text === ">";
  return /^[;)\]}]$/.test(text);
}

function enclosersOf(tokens: Token[], partners: Map<number, number>): number[] {
  const open: number[] = [];
  return tokens.map((_, index) => {
    const partner = partners.get(index) ?? index;
    if (partner < index) open.pop();
    const encloser = open.at(-1) ?? -1;
    if (partner > index) open.push(index);
    return encloser;
  });
}
