/** Tells, without compiling, that a listing isn't meant to compile. */

import { MACRO_NAME, splitStatements } from "../../cpp/statements.js";
import { braceBalance, type Token, withoutComments } from "../../cpp/tokens.js";
import type { Sample, Verdict } from "../../plugin/runner.js";
import { failed, listed, skipped } from "../verdicts.js";

/** `isStrict` says that it is meant to, so that only the author's own signs count. */
export function obstacleIn(sample: Sample, isStrict: boolean): Verdict | undefined {
  const tokens = withoutComments(sample.code);
  const [first, last] = [tokens[0], tokens.at(-1)];
  if (!first || !last) return skipped("it holds only comments");
  const placeholder = sample.placeholders.find((range) => tokens.some((token) => overlaps(token, range)));
  if (placeholder) return skipped(`pseudo-code: ${listed([sample.code.slice(...placeholder)])} is a placeholder`);
  if (tokens.some(isEllipsis)) return skipped("an ellipsis stands for code that's left out");
  const { open, stray } = braceBalance(tokens);
  if (stray) return (isStrict ? failed : skipped)("it closes a brace that it never opened", sample.lines[stray.line]);
  if (open > 0) return (isStrict ? failed : skipped)("it opens a brace that the page never closes");
  const startsWell =
    first.kind === "symbol"
      ? /^(?:[{(*[]|::|\+\+|--)$/.test(first.text)
      : !/^(?:else|catch|case|public|protected|private)$/.test(first.text);
  const endsWell = last.kind === "directive" || /^[;}]$/.test(last.text) || endsInMacro(tokens);
  return isStrict || (startsWell && endsWell) ? undefined : skipped("it isn't made of whole C++ statements");
}

function endsInMacro(tokens: Token[]): boolean {
  const last = splitStatements(tokens).at(-1) ?? [];
  return MACRO_NAME.test(last[0]?.text ?? "") && last.at(-1)?.text === ")";
}

export function isPlaceholder(token: Token, { placeholders }: Sample): boolean {
  return placeholders.some((range) => overlaps(token, range));
}

function overlaps({ start, end }: Token, [from, to]: [number, number]): boolean {
  return from < end && start < to;
}

/** Whether a token is dots that stand for omitted code. In C++'s own uses they follow a name or end a list. */
function isEllipsis({ text }: Token, index: number, tokens: Token[]): boolean {
  if (text !== "...") return text === "…";
  const [before = ";", after = ";"] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
  return /^[{};<]$/.test(before) || (/^[,=]$/.test(before) && after !== ")" && !/^\w/.test(after));
}
