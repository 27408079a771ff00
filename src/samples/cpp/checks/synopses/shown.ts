/** Parses the declarations that a listing shows. Each unspecified part becomes the single token `OPEN`. */
import { type Member, membersIn } from "../../../../cpp/members.js";
import { MACRO_NAME } from "../../../../cpp/statements.js";
import { afterGroup, type Token, tokenize } from "../../../../cpp/tokens.js";
import type { Sample } from "../../../../plugin/runner.js";

/** The token that replaces *unspecified*, *see below* and the like. */
export const OPEN = "bdoc_open";

export interface Shown extends Member {
  /** The namespaces around it, as far as the listing shows them. */
  namespaces: string[];
  /** The classes around it, from the outside in. */
  classes: Member[];
  /** The declaration is under an `#if`, or a comment makes it depend on a standard or a macro. */
  isConditional: boolean;
}

const DEEPEST_SCOPE = 16;
const OPEN_WORDS = new RegExp(
  [
    // Asterisks mark italics.
    String.raw`\*\w[\w -]{0,40}\*(?= \w+ ?[;(])`,
    String.raw`\b(?:\w{0,20}_)?(?:unspecified|(?:implementation|platform|compiler)[ _-]?(?:defined|dependent|specific))(?:\w|-(?=\w))*`,
    String.raw`\b(?:see[ _-]?(?:below|above|text|description|documentation)|exposition[ _-]only)`,
    String.raw`\b[a-z]\w+(?:-[a-z\d]\w*)+|\?{2,}|…`,
  ].join("|"),
  "gi",
);
/** One of a numbered series, such as `functionN` or `argN_type`. */
const SERIES = /^[a-z][a-z_]+N(?:_[a-z]+)?$/;
const OPEN_COMMENT = /^\/\*.*(?:\.\.\.|…|\bsee\b|unspecified|implementation|defined|\bdetail)/is;
const FOR_EXPOSITION = /exposition|illustrat|not (?:yet )?implemented|pseudo|\bremoved\b/i;
const CONDITION = /\bC\+\+ ?\d\w|\b(?:only|if|when|unless|iff)\b|\bdeprecated\b|[A-Z]+_[A-Z]+_[A-Z]+/;

/** Tokenizes a sample without its comments. Each unspecified part becomes one `OPEN` token. */
export function tokensOf({ code, placeholders }: Pick<Sample, "code" | "placeholders">): Token[] {
  const ranges = [
    ...placeholders,
    ...[...code.matchAll(OPEN_WORDS)].map(({ 0: text, index }) => [index, index + text.length]),
  ];
  const tokens: Token[] = [];
  const all = tokenize(code);
  for (const [index, token] of all.entries()) {
    const [before = "{", after = "}"] = [tokens.at(-1)?.text, all[index + 1]?.text];
    const isInRange = ranges.some(([from = 0, to = 0]) => from < token.end && token.start < to);
    const isDots = token.text === "..." && /^(?:[{};=]|typedef|->)$/.test(before);
    const isRemark = token.kind === "comment";
    const isOpen = isRemark
      ? OPEN_COMMENT.test(token.text)
      : isDots || SERIES.test(token.text) || (isInRange && token.kind !== "directive");
    // An ellipsis or a comment on its own line replaces whole declarations, so it is dropped.
    const isAlone = /^[{};:]$/.test(before) && (after === "}" || after === ";" || all[index + 1]?.line !== token.line);
    if (isOpen && before !== OPEN && !(isAlone && (isRemark || isDots)))
      tokens.push({ ...token, kind: "word", text: OPEN });
    else if (!isOpen && !isRemark) tokens.push(token);
  }
  return tokens;
}

const shownBySample = new WeakMap<object, Shown[]>();

/** Returns a sample's public declarations, at any depth, in order. */
export function shownIn(sample: Pick<Sample, "code" | "placeholders">): Shown[] {
  const shown = shownBySample.get(sample) ?? declarationsOf(sample);
  shownBySample.set(sample, shown);
  return shown;
}

function declarationsOf(sample: Pick<Sample, "code" | "placeholders">): Shown[] {
  const all = tokenize(sample.code);
  const remarked = (pattern: RegExp) =>
    new Set(all.flatMap(({ kind, text, line }) => (kind === "comment" && pattern.test(text) ? line : [])));
  const [expository, conditional] = [remarked(FOR_EXPOSITION), remarked(CONDITION)];
  const directives = all.filter(({ text }) => /^#\s*(?:if|endif)/.test(text));
  const isUnderIf = ({ start }: Token) =>
    directives.reduce((depth, it) => depth + (it.start > start ? 0 : it.text.includes("endif") ? -1 : 1), 0) > 0;

  const within = (tokens: Token[], namespaces: string[], classes: Member[]): Shown[] =>
    membersIn(tokens, classes.at(-1)?.specifiers[0]).flatMap((member): Shown[] => {
      const { kind, name, body = [], token } = member;
      const lines = [member.tokens[0] ?? token, token, ...(body.length > 0 ? [] : member.tokens.slice(-1))].map(
        ({ line }) => line,
      );
      const isTooDeep = namespaces.length + classes.length > DEEPEST_SCOPE;
      if (!member.isPublic || isTooDeep || name.includes(OPEN) || lines.some((line) => expository.has(line))) return [];
      if (kind === "namespace") return within(body, [...namespaces, ...(name.match(/\w+/g) ?? [])], classes);
      const isConditional =
        isUnderIf(token) || [...lines, Math.min(...lines) - 1].some((line) => conditional.has(line));
      const inner = kind === "class" && name !== "" ? within(body, namespaces, [...classes, member]) : [];
      return [{ ...member, namespaces, classes, isConditional }, ...inner];
    });
  return within(withoutMacros(tokensOf(sample)), [], []);
}

/** Removes macros that expand to specifiers, such as `LIB_CONSTEXPR`, because they can't be compared. */
export function withoutMacros(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  for (let index = 0; index < tokens.length; ) {
    const { text } = tokens[index] as Token;
    const isSpecifier =
      MACRO_NAME.test(text) &&
      /EXPR|EXCEPT|INLINE|DECL$|DISCARD|EXPORT|VISIBLE|OVERRIDE|FINAL|ATTR|ENABLED$/.test(text);
    if (!isSpecifier) kept.push(tokens[index] as Token);
    index = isSpecifier && tokens[index + 1]?.text === "(" ? afterGroup(tokens, index + 1) : index + 1;
  }
  return kept;
}

/** Returns the name of a function-like macro. Other macros may be for the user to define, so they aren't looked up. */
export function functionMacroIn({ text }: Pick<Token, "text">): string | undefined {
  return /^#\s*define\s+(\w+)\(/.exec(text)?.[1];
}

export function isOpen(tokens: Token[]): boolean {
  return tokens.some(({ text }) => text === OPEN);
}
