/** Finds the brackets and quotes that lack a partner, each with the edits that may fix it, the likeliest first. */
import { pairBrackets } from "../../../cpp/brackets.js";
import { MACRO_NAME } from "../../../cpp/statements.js";
import type { Token } from "../../../cpp/tokens.js";
import { type Correction, deleting, inserting, insertion, replacement } from "./edits.js";

/** A syntax error that's seen without compiling. Rows count from 0. */
export interface Slip {
  kind: "bracket" | "string" | "semicolon";
  message: string;
  row: number;
  /** The last row of its statement. */
  lastRow: number;
  corrections: Correction[];
}

const BROKEN_STRING = /^\w{0,2}"(?:\\.|[^"\\])*$/;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]" };
const MOST_CORRECTIONS = 6;
const LONGEST_STATEMENT = 400;

export function brokenStrings(tokens: Token[], code: string): Slip[] {
  const broken = tokens.filter(
    ({ kind, text }) => kind === "literal" && BROKEN_STRING.test(text) && !/^\w*R"/.test(text),
  );
  const slips: Slip[] = [];
  for (const [index, token] of broken.entries()) {
    if (token.line <= (slips.at(-1)?.lastRow ?? -1)) continue;
    // The quote that closes a string on a later line reads as the start of another.
    const partner =
      broken[index + 1] && (broken[index + 1] as Token).line - token.line < 4 ? broken[index + 1] : undefined;
    const corrections = partner ? [joining(code, token, partner)] : closings(token);
    const [row, lastRow] = [token.line, (partner ?? token).line];
    slips.push({ kind: "string", message: "a string isn't closed on its line", row, lastRow, corrections });
  }
  return slips;
}

function joining(code: string, first: Token, last: Token): Correction {
  const breaks = [...code.slice(first.start, last.start).matchAll(/[ \t]*\n[ \t]*/g)];
  const edits = breaks.flatMap(({ 0: space, index }) => [
    insertion(first.start + index, ' "'),
    insertion(first.start + index + space.length, '"'),
  ]);
  return { description: "close the string on each line, and open it on the next", edits };
}

function closings({ text, start }: Token): Correction[] {
  const tail = text.search(/[)\];,\s]*$/);
  const quote = text.lastIndexOf("'");
  const edit = { start: start + quote, end: start + quote + 1, text: '"' };
  const mismatched = quote > 0 ? [{ description: "write `\"` for `'`", edits: [edit] }] : [];
  const ends = [tail, ...[...text.matchAll(/[),]/g)].map(({ index }) => index)];
  return [...mismatched, ...[...new Set(ends)].map((at) => inserting('"', start + at))].slice(0, MOST_CORRECTIONS);
}

/** Returns the slip for the unpaired bracket at `tokens[index]`. */
export function bracketSlip(tokens: Token[], index: number, code: string): Slip {
  const token = tokens[index] as Token;
  const { text, line: row } = token;
  const slip = { kind: "bracket", message: unpairedMessage(token), row, lastRow: row } as const;
  if (text === "{") return openBlockSlip(tokens, index, code);
  if (text === "}") return { ...slip, corrections: [deleting(token)] };
  const closer = CLOSERS[text];
  if (!closer) {
    const before = tokens.slice(Math.max(index - LONGEST_STATEMENT, 0), index);
    const statement = before.slice(before.findLastIndex((it) => /^[;{}]$/.test(it.text)) + 1);
    // Deleting any of a run of brackets gives the same code.
    const others = statement.filter((it, at) => it.text === text && (statement[at + 1] ?? token).text !== text);
    return { ...slip, corrections: [token, ...others.reverse()].slice(0, MOST_CORRECTIONS).map(deleting) };
  }
  const statement = restOfStatement(tokens.slice(index, index + LONGEST_STATEMENT));
  const last = statement.at(-1) as Token;
  const isBefore = (pattern: RegExp) =>
    statement.filter((_, at) => at > 0 && pattern.test(statement[at + 1]?.text ?? ""));
  const inner = [...isBefore(/^\($/).filter((it) => it.kind !== "word" && it.text !== ">"), ...isBefore(/^=$/)];
  const lineEnds = statement.filter((it, at) => it.line < (statement[at + 1]?.line ?? 0) && /[\w")]$/.test(it.text));
  const corrections = [
    ...[last, ...inner].map(({ end }) => inserting(closer, end)),
    ...lineEnds.slice(0, 1).flatMap(({ end }) => [inserting(closer, end), inserting(`${closer};`, end)]),
    ...isBefore(/^[,.]$/)
      .reverse()
      .map(({ end }) => inserting(closer, end)),
  ];
  return { ...slip, lastRow: last.line, corrections: corrections.slice(0, MOST_CORRECTIONS) };
}

/** Returns a missing-`{` slip for an unpaired `}`, if the lines above it are indented under a head with no `{`. */
export function unopenedBlockSlip(tokens: Token[], index: number, code: string): Slip | undefined {
  const lines = code.split("\n");
  const indentOf = ({ line }: Token) => lines[line]?.search(/\S/) ?? 0;
  const closer = tokens[index] as Token;
  const at = tokens.findLastIndex(
    (it, at) => at < index && it.kind !== "directive" && indentOf(it) <= indentOf(closer),
  );
  const head = tokens[at];
  if (closer.text !== "}" || !head || at === index - 1 || indentOf(head) < indentOf(closer)) return undefined;
  if (!/^(?:\)|const|noexcept)$/.test(head.text) || MACRO_NAME.test(/\w+/.exec(lines[head.line] ?? "")?.[0] ?? ""))
    return undefined;
  const message = `a \`{\` is missing after \`${head.text}\``;
  return { kind: "bracket", message, row: head.line, lastRow: head.line, corrections: [inserting(" {", head.end)] };
}

/** Returns the slip for a `)` or `]` that was typed instead of the `}` of an unclosed block. */
export function wrongCloserSlip(token: Token): Slip {
  const corrections = [{ description: `write \`}\` for \`${token.text}\``, edits: [replacement([token], "}")] }];
  return { kind: "bracket", message: unpairedMessage(token), row: token.line, lastRow: token.line, corrections };
}

/** Returns the slip for an unclosed `{`. Indentation shows whether an inner block is the one that lacks its `}`. */
function openBlockSlip(tokens: Token[], outer: number, code: string): Slip {
  const lines = code.split("\n");
  const indentAt = (index: number) => lines[tokens[index]?.line ?? -1]?.search(/\S/) ?? 0;
  const { partners } = pairBrackets(tokens);
  const isCloserOutdented = (opener: number) => {
    const closer = partners.get(opener);
    if (closer === undefined || tokens[closer - 1]?.line === tokens[closer]?.line) return false;
    // A head of several lines may be indented further than its block.
    return indentAt(closer) < indentAt(opener) && indentAt(closer - 1) <= indentAt(opener) && isHeadAligned(opener);
  };
  const isHeadAligned = (opener: number) => indentAt(partners.get(opener - 1) ?? opener) === indentAt(opener);
  const inner = tokens.findLastIndex(({ text }, at) => at > outer && text === "{" && isCloserOutdented(at));
  const index = Math.max(inner, outer);
  const [before, token, after] = [tokens[index - 1], tokens[index] as Token, tokens[index + 1]];
  const hasNoBody = inner >= 0 && after?.line !== token.line && indentAt(index + 1) <= indentAt(index);
  const corrections = [closingOfBlock(token, code)];
  if (hasNoBody && before?.line === token.line && /^(?:\)|const|noexcept)$/.test(before.text))
    corrections.unshift({
      description: "write `;` for `{`",
      edits: [{ start: before.end, end: token.end, text: ";" }],
    });
  return { kind: "bracket", message: unpairedMessage(token), row: token.line, lastRow: token.line, corrections };
}

export function unpairedMessage({ text }: Token): string {
  return /[([{]/.test(text) ? `this \`${text}\` is never closed` : `this \`${text}\` closes nothing`;
}

/** Returns the tokens from an opening bracket up to the semicolon or the block that follows it. */
function restOfStatement(tokens: Token[]): Token[] {
  const rest = tokens.slice(1);
  const { partners } = pairBrackets(rest);
  for (let index = 0; index < rest.length; index = Math.max(index, partners.get(index) ?? index) + 1) {
    const { text, line } = rest[index] as Token;
    const isLast = rest[index + 1]?.line !== line;
    const opensBlock = text === "{" && isLast && !rest.slice(0, index).some((it) => it.text === "[");
    // The head of a `for` has semicolons within its line.
    if (opensBlock || text === "}" || (text === ";" && isLast)) return tokens.slice(0, index + 1);
  }
  return tokens;
}

/** Inserts `}` before the first later line that is indented no further than the block's head. */
function closingOfBlock({ start }: Token, code: string): Correction {
  const lineStart = code.lastIndexOf("\n", start) + 1;
  const [indent = ""] = /^[ \t]*/.exec(code.slice(lineStart, start)) ?? [];
  const next = new RegExp(String.raw`\n(?=[ \t]{0,${indent.length}}(?![\s{#]|\w+:\s|$))`, "g");
  next.lastIndex = start;
  const found = next.exec(code);
  return found ? inserting(`${indent}}\n`, found.index + 1) : inserting(`\n${indent}}`, code.length);
}
