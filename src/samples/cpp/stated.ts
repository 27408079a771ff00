/** Results that a sample states in comments, such as `// sup = cbrt(3)`. */

import { type Token, tokenize, withoutComments, words } from "../../cpp/tokens.js";
import type { Execution, Sample, Verdict } from "../../plugin/runner.js";
import type { Origin } from "../../source/origin.js";
import { failed, skipped } from "../verdicts.js";
import { STATED_MARK } from "./support.js";

export interface StatedResult {
  name: string;
  value: string;
  origin: Origin;
  /** The statement that gives the name its value. */
  statement: string;
  /** The offset in the sample after that statement. */
  position: number;
}

/** A comment that ends in `name = value`, as its whole text or its last clause. */
const STATEMENT = /(?:^\/[/*]\s*|[,:;] |\b(?:so|now|then|and|here|gives) )(\w+) ?==? ?([^=]+?)[\s.;]*(?:\*\/)?$/i;
const FUNCTIONS = words("sqrt cbrt exp log log2 log10 pow sin cos tan asin acos atan abs");
const CONSTANTS = words("true false nullptr std");

export function statedResults(sample: Sample): StatedResult[] {
  const results: StatedResult[] = [];
  let statement: Token[] = [];
  for (const token of tokenize(sample.code)) {
    const last = statement.at(-1);
    if (token.kind !== "comment") {
      if (last?.text === ";" || last?.kind === "directive") statement = [];
      statement.push(token);
      continue;
    }
    const [, name = "", value = ""] = STATEMENT.exec(token.text.slice(0, 300)) ?? [];
    if (last?.text !== ";" || !gives(statement, name) || !isConstant(value)) continue;
    const text = statement.map((part) => part.text).join(" ");
    results.push({
      name,
      value,
      origin: sample.lines[token.line] ?? sample.origin,
      statement: text,
      position: last.end,
    });
  }
  return results;
}

/** The sample's code, with an assertion after each statement whose result is stated. Its lines stay as they are. */
export function withAssertions(code: string, results: StatedResult[]): string {
  return results.reduceRight((text, { name, value, position }, number) => {
    // A reader takes `1/3` for a third.
    const real = value.replace(/(?<![\w.])\d+(?= *\/)/g, "$&.0");
    const assertion = ` BDOC_STATED(${number}, ${name}, (${real}), ${lastDigitOf(value)});`;
    return text.slice(0, position) + assertion + text.slice(position);
  }, code);
}

/** A statement may run many times; its comment need be true of only one. */
export function verdictOn({ name, value }: StatedResult, number: number, { stderr }: Execution): Verdict {
  const reports = [...stderr.matchAll(new RegExp(`^${STATED_MARK} ${number} ([01]) (.*)`, "gm"))];
  if (reports.some(([, holds]) => holds === "1")) return { status: "passed" };
  const [first] = reports;
  return first ? failed(`\`${name}\` is ${first[2]}, not ${value}`) : skipped("the sample never gets this far");
}

/** Whether the tokens since the last semicolon end in an unconditional declaration of, or change to, `name`. */
function gives(tokens: Token[], name: string): boolean {
  const index = tokens.findLastIndex(
    ({ text }, at) =>
      text === name &&
      /^(?:[-+*/]?=|[({;]|\+\+|--)$/.test(tokens[at + 1]?.text ?? "") &&
      !/^(?:\.|->|::|=)$/.test(tokens[at - 1]?.text ?? ""),
  );
  if (index < 0) return false;
  const start = tokens.findLastIndex(({ text }, at) => at < index && /^[{}]$/.test(text)) + 1;
  return !tokens
    .slice(start, index)
    .some(({ text }) => /^(?:if|else|for|while|do|return|typedef|using|\()$/.test(text));
}

/** Literals, arithmetic and the usual functions, as against prose or a formula in other variables. */
function isConstant(value: string): boolean {
  const tokens = withoutComments(value);
  const isAllowed = ({ kind, text }: Token, index: number) => {
    if (kind === "word") return FUNCTIONS.has(text) || CONSTANTS.has(text);
    if (kind === "literal") return tokens[index - 1]?.kind !== "literal";
    return /^(?:[-+*/()]|::)$/.test(text) || (text === "," && value.includes("pow"));
  };
  return tokens.length > 0 && tokens.every(isAllowed);
}

/** What the last digit of a decimal fraction is worth; 0 for any other value, which is taken as exact. */
function lastDigitOf(value: string): string {
  const [, fraction, exponent = "0"] = /^[-+]?\d*\.(\d*[1-9]\d*)(?:e([-+]?\d+))?[fl]?$/i.exec(value) ?? [];
  return fraction ? `1e${Number(exponent) - fraction.length}L` : "0";
}
