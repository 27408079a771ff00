/** Fills the places where a listing leaves code out, so that the rest of it parses. */
import { splitClauses } from "../../../cpp/clauses.js";
import { declarationIn } from "../../../cpp/declarations.js";
import { type Token, tokenize } from "../../../cpp/tokens.js";
import type { Sample } from "../../../plugin/runner.js";
import { type Edit, edited } from "./edits.js";

/** Starts each name that takes the place of a missing expression or type. */
export const GAP = "bdoc_gap_";
/** Matches a comment that replaces omitted code. bdoc turns an ellipsis for whole statements into such a comment. */
export const ELISION =
  /^\/[/*][\s/*[<]*(?:\*\/|\.\.|…|etc\b|todo\b|and so on|(?:the )?rest of|other |more |same as|as (?:before|above|usual))|(?:\.\.\.|\b(?:omitted|elided|goes here|not shown))\W*$/i;

const DOTS = /^(?:\.(?: ?\.)+|…|\?{2,})/;
const ELIDED_INCLUDE = /^#\s*include\s*[<"]?(?:\.\.\.|…)[>"]?\s*$/;
const PSEUDO_WORDS =
  /^(?:implementation[- _]defined|see[- _]below|unspecified(?:[-_][a-z]+)+)\b|^\*(?:unspecified|implementation|see)[\w -]*\*/;
const DECLARES_PACK = /\b(?:class|typename|auto|int|bool|size_t|unsigned)\s*&*\s*\.\.\.|&\s*\.\.\.|\bsizeof\.\.\./;

export function hasElision(code: string): boolean {
  // A comment such as "other functions" directly above statements is a heading, not an elision.
  const isHeading = ({ text, line }: Token, next: Token | undefined) =>
    /^\W*(?:other|more) [\w ]+$/i.test(text) && next?.kind === "word" && next.line === line + 1;
  return tokenize(code).some(
    (token, at, all) => token.kind === "comment" && ELISION.test(token.text) && !isHeading(token, all[at + 1]),
  );
}

export function withGapsFilled({ code, placeholders }: Sample): string {
  const tokens = tokenize(code);
  const italics = placeholders.flatMap(([start, end]): Edit[] => {
    const text = code.slice(start, end);
    const isCode = tokens.some((token) => token.kind !== "comment" && token.start < end && start < token.end);
    const isInLiteral = tokens.some((token) => token.kind === "literal" && token.start < start && end < token.end);
    if (!isCode || isInLiteral) return [];
    const breaks = "\n".repeat(text.split("\n").length - 1);
    return [{ start, end, text: (DOTS.test(text) ? "..." : GAP + text.replace(/\W+/g, "_")) + breaks }];
  });
  const named = edited(code, italics);
  return edited(named, ellipsesIn(named));
}

function ellipsesIn(code: string): Edit[] {
  const all = tokenize(code);
  const tokens = all.filter(({ kind }) => kind !== "comment");
  const hasPacks = DECLARES_PACK.test(code);
  const prototypes = new Set(splitClauses(tokens).flatMap(({ tokens: own }) => (isFunctionHead(own) ? own : [])));
  const edits: Edit[] = [];
  tokens.forEach((token, index) => {
    const { start, kind, line } = token;
    if (kind === "directive" && ELIDED_INCLUDE.test(token.text)) edits.push({ start, end: token.end, text: "/*...*/" });
    const ahead = code.slice(start, start + 60);
    const [dots] = (kind === "symbol" && token.text !== "*" ? DOTS : PSEUDO_WORDS).exec(ahead) ?? [];
    if (!dots || start < (edits.at(-1)?.end ?? 0)) return;
    const [previous, end] = [tokens[index - 1], start + dots.length];
    const next = tokens.slice(index, index + dots.length + 1).find((it) => it.start >= end);
    const isAlone = previous?.line !== line && next?.line !== line;
    const startsStatement = !previous || previous.kind === "directive" || /^[;{}:]$/.test(previous.text);
    const isOwnUse = hasPacks || previous?.text === "(" || (prototypes.has(token) && next?.text === ")");
    if (
      kind === "symbol" &&
      (startsStatement || (isAlone && previous?.text !== ",")) &&
      !/^[,)>]$/.test(next?.text ?? "")
    ) {
      // Words may follow the dots, as in `... do the work ...`.
      const [rest = ""] = /^[^\n}/]*/.exec(code.slice(end, end + 200)) ?? [];
      edits.push({ start, end: end + rest.length, text: "/*...*/" });
    } else if (dots !== "..." || !isOwnUse || marksOmittedCode(tokens, index, prototypes.has(token))) {
      edits.push({ start, end, text: ` ${GAP}${edits.length} ` });
    }
  });
  return [...edits, ...commentsForCode(all)];
}

function isFunctionHead(tokens: Token[]): boolean {
  return tokens.some(({ text }) => text === "...") && declarationIn(tokens)?.kind === "function";
}

/** Whether `...` marks omitted code. In real C++ it follows a name, ends a parameter list, or is part of a fold. */
function marksOmittedCode(tokens: Token[], index: number, isInPrototype: boolean): boolean {
  const [before = "", after = ""] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
  if (tokens[index - 2]?.text === "catch") return false;
  if (after === ")") return /^[(,]$/.test(before) && !isInPrototype;
  return /^(?:[,=<]|return)$/.test(before) || (before === "(" && after === ",");
}

/** Returns edits that add a gap where a comment replaces a value or a type, as in `int n = /* the size *\/;`. */
function commentsForCode(tokens: Token[]): Edit[] {
  return tokens.flatMap(({ kind, text, start }, index) => {
    const [before = "", after = ""] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    const isOperand = /^(?:[=,(<]|return|->)$/.test(before) && /^[;,)>]$/.test(after);
    const isType =
      (/^(?:typedef|>)$/.test(before) || (/^[;{}]?$/.test(before) && /^[=;(]$/.test(tokens[index + 2]?.text ?? ""))) &&
      /unspecified|defined|see below|\.\.\./.test(text);
    const isNeeded = kind === "comment" && text.startsWith("/*") && (isOperand || isType);
    return isNeeded ? [{ start, end: start, text: `${GAP}c${index} ` }] : [];
  });
}
