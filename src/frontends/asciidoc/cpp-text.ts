/**
 * Keeps Asciidoctor from taking C++ for markup: two `C++` for the ends of a passthrough, or `[[nodiscard]]` for an
 * anchor. Each such sign gives way to a code point that no text holds, until the text is read back.
 */
const HIDDEN_PLUS = "\ufdd1";
const HIDDEN_BRACKET = "\ufdd2";

const DOUBLE_PLUS = /(?<![+\\])\+\+(?!\+)/g;
const ENDS_IN_WORD = /[\p{L}\p{N}]$/u;
/** What follows the `++` of `` `++it` ``. */
const REST_OF_CODE = /^\w*`/;
const ATTRIBUTE =
  /\[(?=\[(?:nodiscard|noreturn|deprecated|maybe_unused|(?:un)?likely|fallthrough|no_unique_address|carries_dependency|indeterminate|\w+::\w+)[\],])/g;
const CODE_SPAN = /`[^`]+`/g;
const TITLE_LINE = /^(?:={1,6} |\.[^\s.])/;

export function guarded(source: string, isListing: boolean): string {
  const hideAttributes = (code: string): string => code.replace(ATTRIBUTE, HIDDEN_BRACKET);
  const text = source.includes("++") ? withOperatorsHidden(source) : source;
  if (!text.includes("[[")) return text;
  return isListing ? hideAttributes(text) : text.replace(CODE_SPAN, hideAttributes);
}

/** Titles are converted while Asciidoctor parses, so they're guarded as they are read. */
export function guardedIfTitle(line: string): string {
  return TITLE_LINE.test(line) ? guarded(line, false) : line;
}

export function unguarded(text: string): string {
  return text.replace(/[\ufdd1\ufdd2]/g, (hidden) => (hidden === HIDDEN_PLUS ? "+" : "["));
}

function withOperatorsHidden(source: string): string {
  let passthroughEnd = 0;
  return source.replace(DOUBLE_PLUS, (signs, start: number) => {
    if (start < passthroughEnd) return signs;
    const end = source.indexOf("++", start + 3);
    if (isOperator(source.charAt(start - 1), end < 0 ? undefined : source.slice(start + 2, end)))
      return HIDDEN_PLUS.repeat(2);
    passthroughEnd = end + 2;
    return signs;
  });
}

/** A passthrough that starts inside a word guards a few signs, as in `a++_++b`. */
function isOperator(before: string, enclosed: string | undefined): boolean {
  if (enclosed === undefined) return ENDS_IN_WORD.test(before);
  if (before === "`") return REST_OF_CODE.test(enclosed) && /\s/.test(enclosed);
  return ENDS_IN_WORD.test(before) && (/\s|^`./.test(enclosed) || ENDS_IN_WORD.test(enclosed));
}
