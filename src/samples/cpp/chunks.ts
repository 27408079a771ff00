/** A sample as the pieces from which a translation unit is put together. */

import { type Declaration, declarationIn } from "../../cpp/declarations.js";
import { MACRO_NAME, splitStatements } from "../../cpp/statements.js";
import { BUILT_IN_TYPES, type Token, withoutComments, words } from "../../cpp/tokens.js";
import type { Sample } from "../../plugin/runner.js";
import type { Origin } from "../../source/origin.js";

/** One outermost statement, declaration or directive. */
export interface Chunk {
  sample: Sample;
  text: string;
  tokens: Token[];
  /** Where each line of `text` was written. */
  lines: Origin[];
  /** The scope that it needs. `conditional` is `#if` and its kin. */
  place: "directive" | "conditional" | "namespace" | "function" | "either";
  declaration: Declaration | undefined;
  declares: string[];
  /** The unqualified names that it takes from outside. */
  uses: Set<string>;
}

const NAMESPACE_OPENERS = words("template extern inline namespace");
const BEFORE_OPERANDS = words(
  "return new delete throw case else do typename typedef using sizeof public private protected virtual const struct class",
);

export function chunksOf(sample: Sample, code = sample.code): Chunk[] {
  return splitStatements(withoutComments(code)).map((tokens) => {
    const [first, last] = [tokens[0], tokens.at(-1)] as [Token, Token];
    const declaration = declarationIn(tokens);
    const text = code.slice(first.start, last.end);
    return {
      sample,
      text,
      tokens,
      lines: sample.lines.slice(first.line, first.line + text.split("\n").length),
      place: placeOf(tokens, declaration),
      declaration,
      declares: namesDeclared(tokens, declaration),
      uses: freeNames(tokens),
    };
  });
}

/** The header that an `#include` names. */
export function includedBy({ text }: Pick<Token, "text">): string | undefined {
  return /^#\s*include\s*[<"]([^>"]+)[>"]/.exec(text)?.[1];
}

export function isUsing({ tokens, declaration }: Chunk): boolean {
  return tokens[0]?.text === "using" && !declaration;
}

function placeOf(tokens: Token[], declaration: Declaration | undefined): Chunk["place"] {
  const { kind, text } = tokens[0] as Token;
  if (kind === "directive") return /^#\s*(?:if|el|endif)/.test(text) ? "conditional" : "directive";
  if (NAMESPACE_OPENERS.has(text) || declaration?.extendsOther) return "namespace";
  if (declaration) return declaration.kind === "variable" || declaration.kind === "alias" ? "either" : "namespace";
  if (text === "using") return "namespace";
  if (MACRO_NAME.test(text) && tokens[1]?.text === "(") return tokens.at(-1)?.text === ")" ? "namespace" : "either";
  return text === "static_assert" || text === ";" ? "either" : "function";
}

function namesDeclared(tokens: Token[], declaration: Declaration | undefined): string[] {
  const macro = /^#\s*define\s+(\w+)/.exec(tokens[0]?.text ?? "")?.[1];
  if (macro) return [macro];
  return declaration && !declaration.extendsOther ? declaration.names.map(({ text }) => text) : [];
}

function freeNames(tokens: Token[]): Set<string> {
  const used = new Set<string>();
  const bound = new Set<string>();
  tokens.forEach(({ kind, text }, index) => {
    if (kind !== "word" || /^(?:\.|->|::)$/.test(tokens[index - 1]?.text ?? "")) return;
    if (!used.has(text) && followsType(tokens, index)) bound.add(text);
    if (!bound.has(text)) used.add(text);
  });
  return used;
}

/** Whether the word at `index` is a parameter, member or variable that's being declared. */
function followsType(tokens: Token[], index: number): boolean {
  if (!/^[,)=;{([]$/.test(tokens[index + 1]?.text ?? "")) return false;
  const previous = tokens[index - 1];
  if (previous?.kind === "word") return !BEFORE_OPERANDS.has(previous.text);
  const pointee = tokens[index - 2]?.text ?? "";
  return /^[*&]$/.test(previous?.text ?? "") && (BUILT_IN_TYPES.has(pointee) || /^(?:const$|[A-Z>])/.test(pointee));
}
