/** Splits a sample into chunks, from which a translation unit is assembled. */

import { pairBrackets } from "../../../cpp/brackets.js";
import { type Declaration, declarationIn } from "../../../cpp/declarations.js";
import { type Names, readNames } from "../../../cpp/names.js";
import { afterTemplateHeads, LOOP_MACRO, MACRO_NAME, splitStatements } from "../../../cpp/statements.js";
import { type Token, withoutComments, words } from "../../../cpp/tokens.js";
import type { Sample } from "../../../plugin/runner.js";
import type { Origin } from "../../../source/origin.js";
import { BOOST } from "../boost/names.js";

/** One outermost statement, declaration or directive. */
export interface Chunk {
  sample: Sample;
  text: string;
  tokens: Token[];
  /** Where each line of `text` was written. */
  lines: Origin[];
  /** The scope where the chunk must be placed. `conditional` is for `#if`, `#else`, `#endif` and the like. */
  place: "directive" | "conditional" | "namespace" | "class" | "function" | "either";
  declaration: Declaration | undefined;
  declares: string[];
  names: Names;
  /** The unqualified names that the chunk uses but doesn't declare. */
  uses: Set<string>;
}

const NAMESPACE_OPENERS = words("template extern inline namespace");
const MEMBER_OPENERS = words("explicit virtual friend mutable public protected private ~");
const AFTER_MEMBER_PARAMETERS = words(": const override final &");

export function chunksOf(sample: Sample, code = sample.code): Chunk[] {
  /** The scope for a later `name(...);`, for each function or constructor that the sample has declared. */
  const placesOfCalls = new Map<string, Chunk["place"]>();
  return splitStatements(withoutComments(code)).map((tokens) => {
    const [first, last] = [tokens[0], tokens.at(-1)] as [Token, Token];
    const declaration = declarationIn(tokens);
    const text = code.slice(first.start, last.end);
    const names = readNames(tokens);
    // After another constructor of `X`, `X(tag);` declares a constructor and isn't a call.
    const place = (tokens[1]?.text === "(" && placesOfCalls.get(first.text)) || placeOf(tokens, declaration);
    const [name] = declaration?.kind === "function" ? declaration.names : [];
    if (name && !placesOfCalls.has(name.text)) placesOfCalls.set(name.text, place === "class" ? place : "function");
    return {
      sample,
      text,
      tokens,
      lines: sample.lines.slice(first.line, first.line + text.split("\n").length),
      place,
      declaration,
      declares: place === "class" ? [] : namesDeclared(tokens, declaration),
      names,
      uses: new Set(names.free.map(({ token }) => token.text)),
    };
  });
}

/** The header that an `#include` names. */
export function includedBy({ text }: Pick<Token, "text">): string | undefined {
  return /^#\s*include\s*[<"]([^>"]+)[>"]/.exec(text)?.[1];
}

export function isUsingDirective({ tokens }: Chunk): boolean {
  return tokens[0]?.text === "using" && tokens[1]?.text === "namespace";
}

/** Whether a chunk reopens namespace `std` or `boost`. */
export function reopensNamespace({ declaration, declares }: Chunk): boolean {
  return declaration?.kind === "namespace" && declares.length === 0 && declaration.names.length > 0;
}

export function isMacroCall({ tokens }: Pick<Chunk, "tokens">): boolean {
  return MACRO_NAME.test(tokens[0]?.text ?? "") && tokens[1]?.text === "(";
}

/** Whether a chunk calls a macro that may declare names: any macro but an assertion or a loop. */
export function mayDeclareByMacro(chunk: Pick<Chunk, "tokens">): boolean {
  return isMacroCall(chunk) && !/ASSERT|TEST|CHECK|FOR_?EACH/.test(chunk.tokens[0]?.text ?? "");
}

/** Whether a chunk starts with a macro such as `LIB_BEGIN_NAMESPACE` or `LIB_END_NAMESPACE`. */
export function isPairedMacro({ tokens }: Pick<Chunk, "tokens">): boolean {
  return /^[A-Z\d_]+_(?:BEGIN|END)(?:_[A-Z\d_]+)?$/.test(tokens[0]?.text ?? "");
}

function placeOf(tokens: Token[], declaration: Declaration | undefined): Chunk["place"] {
  const { kind, text } = tokens[0] as Token;
  if (kind === "directive") return /^#\s*(?:if|el|endif)/.test(text) ? "conditional" : "directive";
  if (LOOP_MACRO.test(text) || text === "{" || (text === "[" && tokens[1]?.text !== "[")) return "function";
  if (text === "static_assert" || text === ";") return "either";
  if (isMember(tokens, declaration)) return "class";
  if (NAMESPACE_OPENERS.has(text) || declaration?.extendsOther) return "namespace";
  if (declaration) return declaration.kind === "variable" || declaration.kind === "alias" ? "either" : "namespace";
  if (text === "using") return "namespace";
  if (MACRO_NAME.test(text) && tokens[1]?.text === "(") return tokens.at(-1)?.text === ")" ? "namespace" : "either";
  return "function";
}

/** Whether a statement is valid only inside a class. */
function isMember(whole: Token[], declaration: Declaration | undefined): boolean {
  const tokens = whole.slice(afterTemplateHeads(whole));
  if (MEMBER_OPENERS.has(tokens[0]?.text ?? "")) return true;
  if (declaration?.kind !== "function" || declaration.extendsOther || !declaration.names[0]) return false;
  const { start, text } = declaration.names[0];
  const name = tokens.findIndex((token) => token.start === start);
  if (name === 0 || /^operator(?:=|\(\)|\[\]|->)$/.test(text)) return true;
  const parameters = tokens.findIndex((token, index) => index > name && token.text === "(");
  const end = pairBrackets(tokens).partners.get(parameters) ?? tokens.length;
  return AFTER_MEMBER_PARAMETERS.has(tokens[end + 1]?.text ?? "");
}

function namesDeclared(tokens: Token[], declaration: Declaration | undefined): string[] {
  const macro = /^#\s*define\s+(\w+)/.exec(tokens[0]?.text ?? "")?.[1];
  if (macro) return [macro];
  const isUsingDeclaration =
    tokens[0]?.text === "using" && tokens.at(-3)?.text === "::" && tokens[1]?.text !== "namespace";
  if (isUsingDeclaration && !declaration) return [(tokens.at(-2) as Token).text];
  if (!declaration || declaration.extendsOther) return [];
  const names = declaration.names.map(({ text }) => text);
  return declaration.kind === "namespace" && ["std", BOOST].includes(names[0] ?? "") ? [] : names;
}
