import { isSyntaxError } from "../errors.js";
import { doubt, type Rule } from "../rule.js";

const LITERAL = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'/g;
const NOT_CPP = new RegExp(
  [
    // Signs of other languages, arrows and a grammar's definitions.
    String.raw`[@$\x60\\\u0080-\uffff]|= >|- ->|-- >|: =|:: =`,
    // A slot such as `<name>` or `[optional]`, where no operand comes before it.
    String.raw`(?:^|[(,=] )(?:< [a-z][\w -]* >|\[ [a-z][\w -]+ \] [^({])`,
    // A class that shows its bases and no body.
    "(?:class|struct) [^{(=]* : [^{]* ;$",
    // A choice of types.
    String.raw`[{(\[] \w+ or \w+`,
    // A run of plain words.
    "(?:^| )(?:(?!(?:const|static|inline|constexpr|unsigned|long|virtual|typename|typedef|class|struct|friend|extern|volatile|return|new|using|else) )[A-Za-z][a-z]* ){4}",
  ].join("|"),
);

/** JSON and build scripts have braces or semicolons too, but none of these. */
const OF_CPP =
  /::|\w\(|\w<\w|<<|\w;|\b(?:auto|bool|char|class|const|double|enum|int|namespace|struct|template|typedef|using|void)\b/;
const PRODUCTION = /^\s*[a-z][\w-]* +: +\S/gm;

/** Grammars, formulas and prose stand in listings too. */
export const rule: Rule = {
  name: "pseudo-code",
  judge(problem, { isStrict, isWhole, sample }) {
    if (problem.kind === "flaw" && problem.flaw === "no-code") return doubt(problem.message);
    const isDeclaredSo =
      problem.kind !== "run" && problem.kind !== "gap" && /\/[/*].*\bpseudo[- ]?code/i.test(sample.code);
    if (isDeclaredSo) return doubt(`a comment calls it pseudo-code: ${problem.message}`);
    // The words of a broken string look like prose.
    if (problem.kind === "flaw" && problem.flaw === "string" && /\)\s*;/.test(sample.code)) return undefined;
    const { hasGap, isNotation, text } = problem.statement;
    const isError = problem.kind === "error";
    const isSyntax = problem.kind === "flaw" || (isError && isSyntaxError(problem));
    const isPattern = isError && !isWhole && /^#\s*(?:if|el|endif)/.test(text);
    const readsSo = hasGap || (isNotation && !isStrict) || (!isWhole && NOT_CPP.test(text.replace(LITERAL, "0")));
    const isSo = isPattern || (isSyntax && (readsSo || (!isStrict && isOtherLanguage(sample.code))));
    return isSo ? doubt(`it reads as pseudo-code: ${problem.message}`) : undefined;
  },
};

function isOtherLanguage(listing: string): boolean {
  const code = listing.replace(LITERAL, "0");
  return !/[;{]/.test(code) || !OF_CPP.test(code) || (code.match(PRODUCTION)?.length ?? 0) > 1;
}
