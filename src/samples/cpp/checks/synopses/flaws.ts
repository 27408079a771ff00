/** Finds what's wrong with a synopsis as it's written, whatever its header says. */
import { isIdentifier, KEYWORDS } from "../../../../cpp/keywords.js";
import { afterBrackets, type Parameter } from "../../../../cpp/parameters.js";
import { BUILT_IN_TYPES, type Token, words } from "../../../../cpp/tokens.js";
import type { CppPage } from "../../page.js";
import { mend } from "../listings/mending.js";
import { slipAmong } from "../listings/slips.js";
import { OPEN, type Shown, tokensOf } from "./shown.js";
import type { Synopsis } from "./signatures.js";

export interface Flaw {
  rule: string;
  reason: string;
  token: Pick<Token, "line">;
}

const AFTER_PARAMETERS = words("const volatile noexcept override final throw");
const SPECIFIERS = words("constexpr explicit template typename typedef unsigned virtual static inline friend");
const NO_PART_OF_TYPE = words(
  "default new delete this operator case switch try catch register export explicit public private",
);
const RULES_OF_SYNTAX: Record<string, string> = { bracket: "unbalanced-brackets", semicolon: "missing-semicolon" };

export function flawIn(synopsis: Synopsis, page: CppPage): Flaw | undefined {
  const tokens = tokensOf(synopsis.sample);
  const shown = synopsis.declarations.map((it) => it.shown);
  return (
    brokenSyntax(synopsis, tokens) ??
    shown.flatMap((it) => runOn(it) ?? misusedKeyword(it) ?? repeated(it, shown) ?? [])[0] ??
    misspelling(tokens, synopsis, page)
  );
}

function brokenSyntax({ sample }: Synopsis, tokens: Token[]): Flaw | undefined {
  // Each branch of an `#if` may open the same brace.
  if (tokens.some(({ text }) => /^#\s*el/.test(text))) return undefined;
  for (const finding of mend(sample).findings) {
    const rule = finding.kind === "flaw" ? RULES_OF_SYNTAX[finding.flaw] : undefined;
    if (rule) return { rule, reason: finding.message, token: { line: finding.row } };
  }
  return undefined;
}

/** In a class or a namespace, a function that runs on into the declaration on the next line. */
function runOn({ kind, tokens, trailer, namespaces, classes }: Shown): Flaw | undefined {
  if (kind !== "function" || namespaces.length + classes.length === 0) return undefined;
  for (let index = 0; index < trailer.length; index = afterBrackets(trailer, index)) {
    const next = trailer[index] as Token;
    const token = tokens[tokens.indexOf(next) - 1];
    if (AFTER_PARAMETERS.has(next.text) || /^(?:[(=0]|&&?|default|delete)$/.test(next.text)) continue;
    const isDeclaration =
      next.kind === "word" && !/^(?:requires|bdoc_open|[A-Z_]{4,})$/.test(next.text) && trailer.length > index + 1;
    if (!token || !isDeclaration || token.line === next.line) return undefined;
    return { rule: "missing-semicolon", reason: `a semicolon is missing after \`${token.text}\``, token };
  }
  return undefined;
}

function misusedKeyword({ parameters = [], trailer, kind }: Shown): Flaw | undefined {
  const nameOf = ({ type, name }: Parameter) =>
    !name && type.length > 1 && NO_PART_OF_TYPE.has(type.at(-1)?.text ?? "") ? type.slice(-1) : [];
  const [keyword] = parameters.flatMap(nameOf);
  if (keyword)
    return { rule: "compile-error", reason: `the keyword \`${keyword.text}\` can't name a parameter`, token: keyword };
  const [token] = kind === "function" ? trailer : [];
  const first = [...AFTER_PARAMETERS].find(
    (word) => token?.text.startsWith(word) && AFTER_PARAMETERS.has(token.text.slice(word.length)),
  );
  return token && first
    ? { rule: "misspelt-name", reason: `\`${token.text}\` lacks a space after \`${first}\``, token }
    : undefined;
}

/** A class can't declare a type or a data member twice. */
function repeated(shown: Shown, all: Shown[]): Flaw | undefined {
  const { name, kind, classes, token, isConditional } = shown;
  if (classes.length === 0 || isConditional || (kind !== "alias" && kind !== "variable")) return undefined;
  const first = all.find((it) => it.name === name && it.kind === kind && it.classes.at(-1) === classes.at(-1));
  const isRepeated = first !== shown && !first?.isConditional;
  return isRepeated
    ? { rule: "compile-error", reason: `\`${name}\` is declared twice in \`${classes.at(-1)?.name}\``, token }
    : undefined;
}

/** A word that neither the headers nor the rest of the document have, a slip away from one that they do. */
function misspelling(
  tokens: Token[],
  { sample, declarations }: Synopsis,
  { groundwork, document }: CppPage,
): Flaw | undefined {
  const { library } = groundwork;
  if (library.headers().length === 0) return undefined;
  const own = declarations.flatMap(({ shown }) => [...(shown.parameters ?? []), ...(shown.template ?? [])]);
  const ownNames = own.flatMap(({ name }) => name?.text ?? []);
  const written = tokens.map(({ text }) => text);
  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    if (
      !isIdentifier(token) ||
      text.length < 4 ||
      text === OPEN ||
      library.words().has(text) ||
      ownNames.includes(text)
    )
      continue;
    const specifier =
      isIdentifier(tokens[index + 1]) || KEYWORDS.has(written[index + 1] ?? "")
        ? slipAmong(text, SPECIFIERS)
        : undefined;
    if (specifier)
      return { rule: "misspelt-name", reason: `\`${text}\` is no keyword; did you mean \`${specifier}\`?`, token };
    if (written.indexOf(text) !== written.lastIndexOf(text) || document.usesElsewhere(text, sample)) continue;
    // It may be the name of a parameter of something that wasn't taken apart.
    if (/^[,)=]$/.test(written[index + 1] ?? "") && /^(?:[\w>*]|&&?)/.test(written[index - 1] ?? "")) continue;
    const keywords = [...KEYWORDS].filter((word) => word.length > 4 || BUILT_IN_TYPES.has(word));
    const used = written.filter((word) => library.words().has(word) || ownNames.includes(word));
    const meant = slipAmong(text, [
      ...keywords,
      ...used,
      ...library.names(),
      ...sample.titles.flatMap((title) => title.match(/\w*_\w*/g) ?? []),
    ]);
    if (meant)
      return { rule: "misspelt-name", reason: `the library has no \`${text}\`; did you mean \`${meant}\`?`, token };
  }
  return undefined;
}
