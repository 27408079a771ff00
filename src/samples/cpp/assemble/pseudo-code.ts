/** Tells grammars, formulas, output and other languages from C++, by their tokens alone. */
import { withoutComments } from "../../../cpp/tokens.js";

const LITERAL = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\])'/g;
const CODE_SIGN = /[;{]\s*(?:\/[/*].*)?$|^\s*#\s*(?:include|define|if|pragma)|\}\s*$/m;
const CONTINUATION = /^(?:[^{(*[:+\-!~&\w#"]|:$|else$|catch$)/;
const SCRIPT_COMMENT = /^#(?:!|\s+(?!include|define|undef|if|el[si]|endif|pragma|error|warning|line)[A-Za-z]+ \w)/;
/** Matches signs of C++ that JSON and build scripts lack, although they have braces and semicolons. */
const ONLY_IN_CPP =
  /::|\w\(|\w<\w|<<|\w;|\b(?:auto|bool|char|class|const|double|enum|int|namespace|struct|template|typedef|using|void)\b/;
const PRODUCTION = /^\s*[a-z][\w-]* +: +\S/gm;
/** Matches a statement that isn't C++. Its tokens must be separated by spaces. */
const NOT_CPP = new RegExp(
  [
    // Signs of other languages, arrows and a grammar's definitions.
    String.raw`[@$\x60\\\u0080-\uffff]|= >|- ->|-- >|: =|:: =`,
    // A slot such as `<name>` or `[optional]`, where no operand comes before it.
    String.raw`(?:^|[(,=] )(?:< [a-z][\w -]* >|\[ [a-z][\w -]+ \] [^({])`,
    // A class that shows its bases and no body.
    "(?:class|struct) [^{(=]* : [^{]* ;$",
    // A run of plain words.
    "(?:^| )(?:(?!(?:const|static|inline|constexpr|unsigned|long|virtual|typename|typedef|class|struct|friend|extern|volatile|return|new|using|else) )[A-Za-z][a-z]* ){4}",
  ].join("|"),
);

/** Returns the reason why a listing isn't C++, or `undefined` if it should be compiled. */
export function whyNotCode(code: string, hasSlips: boolean): string | undefined {
  const tokens = withoutComments(code);
  const [first] = tokens;
  if (!first) return "it holds only comments or ellipses";
  if (tokens.some(({ text }) => SCRIPT_COMMENT.test(text))) return "its comments are those of a script, not of C++";
  if (tokens.some(({ kind, text }) => kind === "symbol" && text.startsWith("#")))
    return "it shows a macro's expansion, or another language";
  const isCut = CONTINUATION.test(first.text) && first.text !== "}";
  const isOther = hasSlips && (!CODE_SIGN.test(code) || isOtherLanguage(code));
  return isCut || isOther ? "it isn't made of whole C++ statements" : undefined;
}

/** Whether a statement with a syntax error was never meant to compile. `listing` is all the code around it. */
export function isPseudoCode(statement: string, listing: string): boolean {
  return NOT_CPP.test(statement.replace(LITERAL, "0")) || isOtherLanguage(listing);
}

function isOtherLanguage(listing: string): boolean {
  const code = listing.replace(LITERAL, "0");
  return !/[;{]/.test(code) || !ONLY_IN_CPP.test(code) || (code.match(PRODUCTION)?.length ?? 0) > 1;
}
