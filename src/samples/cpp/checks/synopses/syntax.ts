/** Finds the syntax errors and typos in a synopsis, without comparing its signatures with the header. */
import { isIdentifier, KEYWORDS } from "../../../../cpp/keywords.js";
import { afterBrackets, type Parameter } from "../../../../cpp/parameters.js";
import { BUILT_IN_TYPES, type Token, words } from "../../../../cpp/tokens.js";
import type { Repair, Sample } from "../../../../plugin/runner.js";
import { complete } from "../../assemble/completion.js";
import { type Correction, corrected, inserting, replacement } from "../../assemble/edits.js";
import type { Diagnostic, ErrorRule } from "../../judge/evidence.js";
import { intendedSpelling } from "../../library/misspellings.js";
import type { CppPage } from "../../page.js";
import { RULES_OF_SLIPS } from "../../prove/diagnostics.js";
import { repairOf } from "../../prove/repair.js";
import { OPEN, type Shown, tokensOf } from "./shown.js";
import type { Synopsis } from "./signatures.js";

/** An error at a token, with the edit that fixes it if there is one. */
interface Slip {
  rule: ErrorRule;
  reason: string;
  token: Token;
  correction?: Correction;
}

const AFTER_PARAMETERS = words("const volatile noexcept override final throw");
const SPECIFIERS = words("constexpr explicit template typename typedef unsigned virtual static inline friend");
const NO_PART_OF_TYPE = words(
  "default new delete this operator case switch try catch register export explicit public private",
);

/** A synopsis isn't compiled, so a repair is proved by reading it again. */
export function syntaxErrorsIn(synopsis: Synopsis, page: CppPage): Diagnostic[] {
  const { sample } = synopsis;
  const tokens = tokensOf(sample);
  // Each branch of an `#if` may open the same brace.
  const { slips, notCode } = tokens.some(({ text }) => /^#\s*el/.test(text))
    ? { slips: [], notCode: undefined }
    : complete(sample);
  const unbalanced = (notCode ? [] : slips).flatMap(
    ({ kind, message: reason, row, corrections: [correction] }): Diagnostic[] => {
      const rest =
        correction && complete({ ...sample, code: corrected(sample.code, correction.edits), placeholders: [] }).slips;
      const isCorrected = correction && !rest?.some((other) => other.row === row && other.kind === kind);
      const proved = isCorrected ? ({ proof: "repair", repair: repairOf(correction, [sample]) } as const) : {};
      return kind === "string" ? [] : [{ rule: RULES_OF_SLIPS[kind], reason, origin: sample.lines[row], ...proved }];
    },
  );
  if (unbalanced.some(({ rule }) => rule === "unbalanced-brackets")) return unbalanced;
  const shown = synopsis.declarations.map((it) => it.shown);
  const others = [
    ...shown.flatMap((it) => runOn(it) ?? misusedKeyword(it) ?? repeated(it, shown) ?? []),
    ...[misspelling(tokens, synopsis, page) ?? []].flat(),
  ].map(({ rule, reason, token, correction }): Diagnostic => {
    const repair = correction && repairOf(correction, [sample]);
    return { rule, reason, origin: sample.lines[token.line], proof: repair ? "repair" : "as-written", repair };
  });
  return [...unbalanced, ...others.filter(({ origin }) => !unbalanced.some((it) => it.origin === origin))];
}

function respelt(token: Token, meant: string): Correction {
  return { description: `write \`${meant}\` for \`${token.text}\``, edits: [replacement([token], meant)] };
}

export function respelling(token: Token, meant: string, sample: Sample): Repair | undefined {
  return token.kind === "word" ? repairOf(respelt(token, meant), [sample]) : undefined;
}

/** Finds a missing semicolon after a function in a class or a namespace, which joins it to the next declaration. */
function runOn({ kind, tokens, trailer, namespaces, classes }: Shown): Slip | undefined {
  if (kind !== "function" || namespaces.length + classes.length === 0) return undefined;
  for (let index = 0; index < trailer.length; index = afterBrackets(trailer, index)) {
    const next = trailer[index] as Token;
    const token = tokens[tokens.indexOf(next) - 1];
    if (AFTER_PARAMETERS.has(next.text) || /^(?:[(=0]|&&?|default|delete)$/.test(next.text)) continue;
    const isDeclaration =
      next.kind === "word" && !/^(?:requires|bdoc_open|[A-Z_]{4,})$/.test(next.text) && trailer.length > index + 1;
    if (!token || !isDeclaration || token.line === next.line) return undefined;
    return {
      rule: "missing-semicolon",
      reason: `a semicolon is missing after \`${token.text}\``,
      token,
      correction: inserting(";", token.end),
    };
  }
  return undefined;
}

function misusedKeyword({ parameters = [], trailer, kind }: Shown): Slip | undefined {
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
    ? {
        rule: "misspelt-name",
        reason: `\`${token.text}\` lacks a space after \`${first}\``,
        token,
        correction: respelt(token, `${first} ${token.text.slice(first.length)}`),
      }
    : undefined;
}

/** A class can't declare a type or a data member twice. */
function repeated(shown: Shown, all: Shown[]): Slip | undefined {
  const { name, kind, classes, token, isConditional } = shown;
  if (classes.length === 0 || isConditional || (kind !== "alias" && kind !== "variable")) return undefined;
  const first = all.find((it) => it.name === name && it.kind === kind && it.classes.at(-1) === classes.at(-1));
  const isRepeated = first !== shown && !first?.isConditional;
  return isRepeated
    ? { rule: "compile-error", reason: `\`${name}\` is declared twice in \`${classes.at(-1)?.name}\``, token }
    : undefined;
}

/** Finds a word that is in neither the headers nor the rest of the document, and looks like a typo of a known word. */
function misspelling(
  tokens: Token[],
  { sample, declarations }: Synopsis,
  { project, document }: CppPage,
): Slip | undefined {
  const { library } = project;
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
        ? intendedSpelling(text, SPECIFIERS)
        : undefined;
    if (specifier)
      return {
        rule: "misspelt-name",
        reason: `\`${text}\` is no keyword; did you mean \`${specifier}\`?`,
        token,
        correction: respelt(token, specifier),
      };
    if (written.indexOf(text) !== written.lastIndexOf(text) || document.usesElsewhere(text, sample)) continue;
    // The word may be a parameter name in a declaration that wasn't parsed.
    if (/^[,)=]$/.test(written[index + 1] ?? "") && /^(?:[\w>*]|&&?)/.test(written[index - 1] ?? "")) continue;
    const keywords = [...KEYWORDS].filter((word) => word.length > 4 || BUILT_IN_TYPES.has(word));
    const used = written.filter((word) => library.words().has(word) || ownNames.includes(word));
    const meant = intendedSpelling(text, [
      ...keywords,
      ...used,
      ...library.names(),
      ...sample.titles.flatMap((title) => title.match(/\w*_\w*/g) ?? []),
    ]);
    if (meant)
      return {
        rule: "misspelt-name",
        reason: `the library has no \`${text}\`; did you mean \`${meant}\`?`,
        token,
        correction: respelt(token, meant),
      };
  }
  return undefined;
}
