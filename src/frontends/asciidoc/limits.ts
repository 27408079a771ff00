/** Refuses or splits input on which Asciidoctor's time or memory would grow faster than linearly. */
import { Refusal } from "../../source/diagnostics.js";
import { type ExpansionBudget, LIMITS } from "../../source/limits.js";
import type { Origin } from "../../source/origin.js";
import type { AdocDocument } from "./tree.js";

/** Lines that would stall Asciidoctor's parser, before bdoc could interrupt it. */
const LINE_LIMITS: [pattern: RegExp, what: string][] = [
  [/^(?:[=#]{1,6}[ \t]|\.[^\s.]).{10000}/, "10,000 characters in a title"],
  [/(?<!\s)\s{10001}/, "10,000 spaces in a row"],
  [
    new RegExp(`^(?:(?:> ){${LIMITS.nesting + 1}}|[*.]{${LIMITS.nesting + 1},} \\w)`),
    `${LIMITS.nesting} levels of nested markup`,
  ],
  [/^\[.*\bcols=["']?(?:\d{5,}["']?[,\]]|[^=]*\d{5}\*)/, "9,999 columns in a table"],
  [/\d{5}(?:\.\d{0,9})?[*+][<^>.a-z]{0,4}[|!]/, "9,999 repetitions of a cell, or rows or columns in its span"],
];

/** Asciidoctor's patterns take quadratic time, so a text longer than this is searched for markup piece by piece. */
const LONGEST_WHOLE_TEXT = 20_000;
const PIECE_LENGTH = 1000;

export function checkLine(line: string, origin: Origin): void {
  const excess = LINE_LIMITS.find(([pattern]) => pattern.test(line));
  if (excess) throw new Refusal(origin, "limit", `more than ${excess[1]}`);
}

/** Charges the budget for the text that attribute references will expand to. */
export function spendOnAttributes(text: string, document: AdocDocument, budget: ExpansionBudget, origin: Origin): void {
  if (!text.includes("{")) return;
  for (const [, name = ""] of text.matchAll(/\{([\p{L}\p{N}_-]+)\}/gu)) {
    const value = document.attributes[name.toLowerCase()];
    if (typeof value === "string") budget.spend(value.length, origin);
  }
}

/** Splits a very long text after spaces where no markup is open. Calls `onForcedCut` if a cut may split markup. */
export function piecesOf(text: string, isCode: boolean, onForcedCut: () => void): string[] {
  if (text.length <= LONGEST_WHOLE_TEXT) return [text];
  const pieces: string[] = [];
  for (let start = 0; start < text.length; ) {
    const most = text.slice(start, start + PIECE_LENGTH);
    const free = start + PIECE_LENGTH >= text.length ? most.length : lastFreeCut(most, isCode);
    if (free === 0 && /[*_`#+[<]/.test(most)) onForcedCut();
    const length = free || most.lastIndexOf("\n") + 1 || most.lastIndexOf(" ") + 1 || most.length;
    pieces.push(most.slice(0, length));
    start += length;
  }
  return pieces;
}

/** The last offset at which no markup is open. A line end is preferred, since some markup depends on it. */
function lastFreeCut(text: string, isCode: boolean): number {
  const open = new Set<string>();
  let [brackets, afterLine, afterSpace] = [0, 0, 0];
  for (const { 0: sign, index } of text.matchAll(/\s|[[\]]|<<|>>|([*_`#+])\1*/g)) {
    const [before, after] = [text.charAt(index - 1), text.charAt(index + sign.length)];
    if (sign === "[" || sign === "<<") brackets++;
    else if (sign === "]" || sign === ">>") brackets = Math.max(brackets - 1, 0);
    else if (sign.trim() === "") {
      // In code, a mark that is still open at the end of its line is C++, as in `#include` or `++i`.
      if (isCode && sign === "\n") for (const mark of ["*", "_", "#", "+", "++"]) open.delete(mark);
      if (open.size > 0 || brackets > 0) continue;
      if (sign === "\n") afterLine = index + 1;
      else afterSpace = index + 1;
    } else if (open.has(sign) && (sign.length > 1 || (/\S/.test(before) && !/\w/.test(after)))) open.delete(sign);
    else if (sign.length > 1 || (!/\w/.test(before) && /\S/.test(after))) open.add(sign);
  }
  return afterLine || afterSpace;
}
