/** Makes a listing into whole statements: fills its gaps, closes an excerpt's braces, and fixes slips of syntax. */
import { pairBrackets } from "../../../cpp/brackets.js";
import { declarationIn } from "../../../cpp/declarations.js";
import { KEYWORDS } from "../../../cpp/keywords.js";
import { MACRO_NAME } from "../../../cpp/statements.js";
import { type Token, tokenize, withoutComments } from "../../../cpp/tokens.js";
import type { Sample } from "../../../plugin/runner.js";
import { corrected, type Edit, inserting, insertion, remapEdits, replacement } from "./edits.js";
import { ELISION, GAP, hasElision, withGapsFilled } from "./gaps.js";
import { whyNotCode } from "./pseudo-code.js";
import { type MissingSemicolon, missingSemicolons } from "./semicolons.js";
import { bracketSlip, brokenStrings, type Slip, unopenedBlockSlip, unpairedMessage, wrongCloserSlip } from "./slips.js";

export interface Completion {
  /** The completed code, with the same lines as the original. Each slip's likeliest correction is applied. */
  sample: Sample;
  /** The slips found. The offsets in their corrections refer to the original code. */
  slips: Slip[];
  /** The places where code is left out. */
  gaps: { row: number; message: string }[];
  /** The rows where a statement omits its semicolon on purpose, as in a list of expressions. */
  notationRows: number[];
  /** The reason why the listing clearly isn't C++, if there is one. */
  notCode?: string;
}

/** A listing with more slips than this isn't treated as C++. */
const MOST_SLIPS = 20;

/** Completes a listing. A semicolon that is missing on `uncorrectedRow` isn't added. */
export function complete(original: Sample, uncorrectedRow?: number): Completion {
  const slips: Slip[] = [];
  let code = withGapsFilled(original);
  const gaps = gapsIn(code, original);
  const applyCorrections = (found: Slip[], others: Edit[] = []) => {
    for (const slip of found.slice(0, MOST_SLIPS + 1)) {
      const corrections = slip.corrections.flatMap((correction) => {
        const edits = remapEdits(correction.edits, code, original.code);
        return edits ? { ...correction, edits } : [];
      });
      slips.push({ ...slip, corrections });
    }
    code = corrected(code, [...found.flatMap(({ corrections }) => corrections[0]?.edits ?? []), ...others]);
  };

  const filled = code;
  applyCorrections(brokenStrings(withoutComments(code), code));
  const brackets = unpairedBrackets(code, gaps.length > 0);
  gaps.push(
    ...brackets.cuts.map((token) => ({ row: token.line, message: `it's an excerpt: ${unpairedMessage(token)}` })),
  );
  const closeCut = (token: Token) => (token.text === "{" ? insertion(code.length, "\n};") : replacement([token], ""));
  applyCorrections(brackets.slips, brackets.cuts.map(closeCut));
  const semicolons = missingSemicolons(code);
  const notation = semicolons.filter(({ isSlip }) => !isSlip);
  applyCorrections(
    semicolons.filter(({ isSlip, after }) => isSlip && after.line !== uncorrectedRow).map(semicolonSlip),
    notation.flatMap(endingOf),
  );
  return {
    sample: { ...original, code, placeholders: [] },
    slips,
    gaps,
    notationRows: notation.map(({ after }) => after.line),
    notCode: slips.length > MOST_SLIPS ? "it isn't made of whole C++ statements" : whyNotCode(filled, slips.length > 0),
  };
}

function semicolonSlip({ statement, after }: MissingSemicolon): Slip {
  const message = `a semicolon is missing after \`${after.text}\``;
  const lastRow = (statement.at(-1) ?? after).line;
  return { kind: "semicolon", message, row: after.line, lastRow, corrections: [inserting(";", after.end)] };
}

/** Returns the edits that end a statement. With just `;`, a type declares nothing and `T<int>(a)` declares `a`. */
function endingOf({ statement, after }: MissingSemicolon, number: number): Edit[] {
  const { start, text: first } = statement[0] as Token;
  const isType = /^(?:>|type)$/.test(after.text) && statement.some(({ text }) => text === "<");
  const isShown = !KEYWORDS.has(first) && !MACRO_NAME.test(first);
  if (isShown && isType) return [insertion(start, "typedef "), insertion(after.end, ` bdoc_type_${number};`)];
  const isTemporary =
    isShown &&
    after.text === ")" &&
    statement.some(({ text }, at) => text === ">" && statement[at + 1]?.text === "(") &&
    !declarationIn(statement);
  return isTemporary ? [insertion(start, "("), insertion(after.end, ");")] : [insertion(after.end, ";")];
}

function gapsIn(code: string, original: Sample): Completion["gaps"] {
  const written = original.code.split("\n");
  return tokenize(code).flatMap(({ kind, text, line: row }) => {
    if (text.startsWith(GAP)) return [{ row, message: "a placeholder stands for code that's left out" }];
    const isElision = kind === "comment" && ELISION.test(text) && !written[row]?.includes(text);
    return isElision ? [{ row, message: "an ellipsis stands for code that's left out" }] : [];
  });
}

/** Sorts unpaired brackets into `cuts` (braces left open at either end of an excerpt) and `slips` (mistakes). */
function unpairedBrackets(code: string, hasGaps: boolean): { slips: Slip[]; cuts: Token[] } {
  const tokens = withoutComments(code);
  // Each branch of an `#if` may open the same bracket.
  if (tokens.some(({ text }) => /^#\s*el/.test(text))) return { slips: [], cuts: [] };
  const lines = code.split("\n");
  const indentOf = (token: Token | undefined) => lines[token?.line ?? 0]?.search(/\S/) ?? 0;
  const last = tokens.findLast(({ text }) => text !== ";");
  const looksFinished = last?.text === "}" && indentOf(last) <= indentOf(tokens[0]);
  const isElided = hasGaps || hasElision(code);
  const isCut = (index: number) => {
    const token = tokens[index] as Token;
    const opensNamespace = tokens.slice(Math.max(index - 2, 0), index).some((it) => it.text === "namespace");
    // Docs often show only the start of a class or a function, but rarely only the start of a loop.
    const isLoop = /^\s*(?:for|while)\b/.test(lines[token.line] ?? "") && tokens.at(-1)?.text === ";";
    if (token.text === "{") return isElided || !(looksFinished || isLoop) || opensNamespace;
    const isAlone = (at: number) => tokens[at]?.line !== token.line || tokens[at]?.text === "}";
    return (
      token.text === "}" &&
      (isElided || indentOf(token) < indentOf(tokens[0]) || (isAlone(index - 1) && isAlone(index + 1)))
    );
  };
  const { unpaired } = pairBrackets(tokens);
  const wrong = unpaired.findIndex(
    (index, at) =>
      /^[)\]]$/.test(tokens[index]?.text ?? "") &&
      /^[;}]$/.test(tokens[index - 1]?.text ?? "") &&
      tokens[index - 1]?.line !== tokens[index]?.line &&
      tokens[unpaired[at - 1] ?? -1]?.text === "{",
  );
  const [, wrongCloser] = wrong > 0 ? unpaired.splice(wrong - 1, 2) : [];
  const unopened = new Map(
    unpaired.slice(0, MOST_SLIPS).map((index) => [index, unopenedBlockSlip(tokens, index, code)]),
  );
  const cuts = unpaired.filter((index) => !unopened.get(index) && isCut(index));
  const slipped = unpaired.filter((index) => unopened.get(index) || !isCut(index)).slice(0, MOST_SLIPS + 1);
  return {
    slips: [
      ...slipped.map((index) => unopened.get(index) ?? bracketSlip(tokens, index, code)),
      ...(wrongCloser === undefined ? [] : [wrongCloserSlip(tokens[wrongCloser] as Token)]),
    ],
    cuts: cuts.map((index) => tokens[index] as Token),
  };
}
