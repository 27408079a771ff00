/** Makes a listing into whole statements, and notes what was wrong with it or left out of it. */

import { pairBrackets } from "../../../../cpp/brackets.js";
import { declarationIn } from "../../../../cpp/declarations.js";
import { KEYWORDS } from "../../../../cpp/keywords.js";
import { MACRO_NAME } from "../../../../cpp/statements.js";
import { type Token, tokenize, withoutComments } from "../../../../cpp/tokens.js";
import type { Sample } from "../../../../plugin/runner.js";
import { type Edit, edited, insertion, replacement } from "../../edits.js";
import type { Flaw, Gap } from "../../verdicts/evidence.js";
import { ELISION, GAP, hasElision, withGapsFilled } from "./gaps.js";
import { missingReturns } from "./returns.js";
import { type MissingSemicolon, missingSemicolons } from "./semicolons.js";

/** `row` is a line of the code, counted from 0. */
export type Finding = (Flaw | Gap) & { row: number; message: string };

export interface Mended {
  /** With the same lines as the original. */
  sample: Sample;
  findings: Finding[];
  /** The rows on which a statement ends with no semicolon, and rightly so. */
  notationRows: number[];
}

const CODE_SIGN = /[;{]\s*(?:\/[/*].*)?$|^\s*#\s*(?:include|define|if|pragma)|\}\s*$/m;
const CONTINUATION = /^(?:[^{(*[:+\-!~&\w#"]|:$|else$|catch$)/;
const SCRIPT_COMMENT = /^#(?:!|\s+(?!include|define|undef|if|el[si]|endif|pragma|error|warning|line)[A-Za-z]+ \w)/;
const BROKEN_STRING = /^\w{0,2}"(?:\\.|[^"\\])*$/;

export function mend(original: Sample): Mended {
  const filled = withGapsFilled(original);
  const gaps = gapsIn(filled, original);
  const tokens = withoutComments(filled);
  const { edits, findings } = mendBrackets(tokens, filled, gaps.length > 0);
  const closed = edited(filled, edits);
  const semicolons = missingSemicolons(closed);
  const code = edited(closed, semicolons.flatMap(endingOf));
  const slips = semicolons.filter(({ isSlip }) => isSlip).map(({ after }) => after);
  const flaws = [
    ...tokens.filter(isBrokenString).map((token) => flaw("string", token, "a string isn't closed on its line")),
    ...findings,
    ...slips.map((token) => flaw("semicolon", token, `a semicolon is missing after \`${token.text}\``)),
    ...missingReturns(code).map((name) =>
      flaw("return", name, `\`${name.text}\` has a result, but no return statement`),
    ),
  ];
  const obstacle = obstacleIn(tokens, filled, flaws);
  return {
    sample: { ...original, code, placeholders: [] },
    findings: obstacle ? [{ kind: "flaw", flaw: "no-code", row: 0, message: obstacle }] : [...flaws, ...gaps],
    notationRows: semicolons.filter(({ isSlip }) => !isSlip).map(({ after }) => after.line),
  };
}

/** With only a semicolon, a type would declare nothing, and `T<int>(a)` would declare `a`. */
function endingOf({ statement, after, isSlip }: MissingSemicolon, number: number): Edit[] {
  const { start } = statement[0] as Token;
  const isType = /^(?:>|type)$/.test(after.text) && statement.some(({ text }) => text === "<");
  const isShown = !isSlip && !KEYWORDS.has(statement[0]?.text ?? "") && !MACRO_NAME.test(statement[0]?.text ?? "");
  if (isShown && isType) return [insertion(start, "typedef "), insertion(after.end, ` bdoc_type_${number};`)];
  const isTemporary =
    isShown &&
    after.text === ")" &&
    statement.some(({ text }, at) => text === ">" && statement[at + 1]?.text === "(") &&
    !declarationIn(statement);
  return isTemporary ? [insertion(start, "("), insertion(after.end, ");")] : [insertion(after.end, ";")];
}

function flaw(kind: Flaw["flaw"], { line }: Token, message: string): Finding {
  return { kind: "flaw", flaw: kind, row: line, message };
}

function isBrokenString({ kind, text }: Token): boolean {
  return kind === "literal" && BROKEN_STRING.test(text) && !/^\w*R"/.test(text);
}

function obstacleIn(tokens: Token[], code: string, findings: Finding[]): string | undefined {
  const [first] = tokens;
  if (!first) return "it holds only comments or ellipses";
  if (tokens.some(({ text }) => SCRIPT_COMMENT.test(text))) return "its comments are those of a script, not of C++";
  if (tokens.some(({ kind, text }) => kind === "symbol" && text.startsWith("#")))
    return "it shows a macro's expansion, or another language";
  const isFlawed = findings.some(({ kind }) => kind === "flaw");
  const isCut = CONTINUATION.test(first.text) && first.text !== "}";
  return isCut || (isFlawed && !CODE_SIGN.test(code)) ? "it isn't made of whole C++ statements" : undefined;
}

function gapsIn(code: string, original: Sample): Finding[] {
  const written = original.code.split("\n");
  return tokenize(code).flatMap(({ kind, text, line: row }): Finding[] => {
    const isWritten = written[row]?.includes(text);
    if (text.startsWith(GAP)) return [{ kind: "gap", row, message: "a placeholder stands for code that's left out" }];
    const isElision = kind === "comment" && ELISION.test(text) && !isWritten;
    return isElision ? [{ kind: "gap", row, message: "an ellipsis stands for code that's left out" }] : [];
  });
}

/** Braces may be open at either end of an excerpt. Other brackets never are. */
function mendBrackets(tokens: Token[], code: string, hasGaps: boolean): { edits: Edit[]; findings: Finding[] } {
  // Each branch of an `#if` may open the same bracket.
  if (tokens.some(({ text }) => /^#\s*el/.test(text))) return { edits: [], findings: [] };
  const unpaired = pairBrackets(tokens).unpaired.map((index) => ({ index, token: tokens[index] as Token }));
  const lines = code.split("\n");
  const indentOf = (token: Token | undefined) => lines[token?.line ?? 0]?.search(/\S/) ?? 0;
  const last = tokens.findLast(({ text }) => text !== ";");
  const looksFinished = last?.text === "}" && indentOf(last) <= indentOf(tokens[0]);
  const isElided = hasGaps || hasElision(code);
  const edits: Edit[] = [];
  const findings = unpaired.map(({ index, token }): Finding => {
    const { text, line: row } = token;
    const message = /[([{]/.test(text) ? `this \`${text}\` is never closed` : `this \`${text}\` closes nothing`;
    if (text === "{") edits.push(insertion(code.length, "\n};"));
    if (text === "}") edits.push(replacement([token], ""));
    const opensNamespace = tokens.slice(Math.max(index - 2, 0), index).some((it) => it.text === "namespace");
    const endsLine = tokens[index + 1]?.line !== row;
    const isCut =
      (text === "{" && (isElided || !looksFinished || opensNamespace)) ||
      (text === "}" &&
        (isElided || indentOf(token) < indentOf(tokens[0]) || (tokens[index - 1]?.line !== row && endsLine)));
    return isCut ? { kind: "gap", row, message: `it's an excerpt: ${message}` } : flaw("bracket", token, message);
  });
  return { edits, findings };
}
