/**
 * Stops Asciidoctor from reading C++ as markup: two `C++` as a passthrough, `[[nodiscard]]` as an anchor, `a <= b` as
 * an arrow. Each such character is replaced with a Unicode noncharacter, and restored after conversion.
 */
const SIGNS = "+[(<*_~^#=-.`;";
const FIRST_PLACEHOLDER = 0xfdd1;
const SIGN = /[+[(<*_~^#=.`;-]/g;
const PLACEHOLDER = /[\ufdd1-\ufdde]/g;

const ATTRIBUTE_NAME = String.raw`(?:nodiscard|noreturn|deprecated|maybe_unused|(?:un)?likely|fallthrough|no_unique_address|carries_dependency|indeterminate|optimize_for_synchronized|\w+::\w+)`;
const RESERVED_NAME =
  /\b__(?:FILE|LINE|DATE|TIME|COUNTER|func|FUNCTION|PRETTY_FUNCTION|VA_ARGS|VA_OPT|attribute|asm|APPLE|linux|unix|(?:GNUC|STDC|clang|CUDA|MINGW|CYGWIN|SIZEOF|SSE|AVX)[A-Z\d_a-z]*?)__\b/g;

/** Patterns that match C++. Hiding these doesn't change the id that Asciidoctor derives from a title. */
const IN_ANY_CODE = [
  new RegExp(String.raw`\[(?=\[${ATTRIBUTE_NAME}[\],])`, "g"),
  // Arrows and ellipses.
  /(?<!\\)(?:[-=](?=>(?!>))|\.\.\.)|(?<=(?<!\\)<)[-=]/g,
];

const IN_CODE = [
  ...IN_ANY_CODE,
  RESERVED_NAME,
  // Dashes, and the signs for copyright and trademarks.
  /(?<![\\!-])--(?![->])|(?<!\\)\((?=(?:C|R|TM)\))/g,
  // Runs of `(`, except those that start an index term: a well-formed `(((term)))`, or one that starts the code.
  /(?<![\\`(])(?!\(\(\([^()]+\)\)\))\({2,}/g,
];

const IN_LISTING = [...IN_CODE, /(?<=(?<![\w*])\/)\*\*?|(?<=\s)\*(?=\/)/g];

const IN_PROSE = [
  RESERVED_NAME,
  new RegExp(String.raw`(?<=[\w,] )\[(?=\[${ATTRIBUTE_NAME}\]\][\s,.])`, "g"),
  /(?<=\b(?:decltype|sizeof|noexcept|__attribute__))\(\(/g,
  // A `+` in backticks, which would pair with the next `+` as a passthrough.
  /(?<=(?<!\S)`)\+[+=]?(?=`(?:[\s,.;:)]|$))/g,
];

const PASSTHROUGH = /(?<!\\)\+\+.+?\+\+/gs;
const CODE_SPAN = /``.+?``|(?<![\w"'`\\])`[^`\s](?:[^`]*[^`\s])?`(?![\w`])/g;
/** Underscores count only at the edge of a word. */
const MARKS = [/\*+/g, /(?<![^\W_])_+|_+(?![^\W_])/g, /~/g, /\^/g, /#+/g];
const MACRO = /<<|:\S*\[|\{/;
/** Bold in a listing is a few words on one line. Any other star is a pointer or a product. */
const BOLD_OR_STAR =
  /\*\*(?![\s,)]).{1,500}?(?<![\s(])\*\*|(?<![\w*])\*[^\s*;=](?:[^*\n;,=]*[^\s*;,=])?\*(?![\w*])|(?<!\\)(\*)/gs;
const TEMPLATE_ARGUMENT = /(?<=\w)<(\d+)>$/gm;
/** Before a callout, Asciidoctor drops `;;` and `--` as comment signs, even where the first `;` is that of `&gt;`. */
const END_OF_CODE = /(?<=[^\s;-])(?:;;?|--)(?= ?<(?:\d+|\.)>)/g;
const TITLE_LINE = /^(?:={1,6} |\.[^\s.])/;

export function guardedProse(source: string): string {
  const text = withIncrementsHidden(hiding(IN_PROSE, source), false);
  return inCodeSpans(text, (code) => withLoneMarksHidden(hiding(IN_CODE, code)));
}

export function guardedListing(source: string): string {
  const text = hiding(IN_LISTING, source).replace(BOLD_OR_STAR, (bold, star?: string) => (star ? hidden(star) : bold));
  return withIncrementsHidden(text, true);
}

/** Titles are converted while Asciidoctor parses, so they're guarded as they are read. */
export function guardedIfTitle(line: string): string {
  if (!TITLE_LINE.test(line)) return line;
  return inCodeSpans(withIncrementsHidden(line, false), (code) => hiding(IN_ANY_CODE, code));
}

/** Hides a false callout: `bitset<8>` at the end of a line is a callout only if a list has an item 8. */
export function withoutFalseCallouts(source: string, calloutCount: () => number): string {
  return hiding([END_OF_CODE], source).replace(TEMPLATE_ARGUMENT, (mark, digits: string) =>
    Number(digits) >= 1 && Number(digits) <= calloutCount() ? mark : hidden(mark),
  );
}

export function unguarded(text: string): string {
  return text.replace(PLACEHOLDER, (placeholder) => SIGNS.charAt(placeholder.charCodeAt(0) - FIRST_PLACEHOLDER));
}

function hidden(text: string): string {
  return text.replace(SIGN, (sign) => String.fromCharCode(FIRST_PLACEHOLDER + SIGNS.indexOf(sign)));
}

function hiding(patterns: readonly RegExp[], source: string): string {
  return patterns.reduce((text, pattern) => text.replace(pattern, hidden), source);
}

/** Applies `guard` to each code span. A backtick inside a passthrough doesn't start one. */
function inCodeSpans(text: string, guard: (code: string) => string): string {
  return text.replace(PASSTHROUGH, (literal) => literal.replaceAll("`", hidden)).replace(CODE_SPAN, guard);
}

/** Hides a mark that is unpaired in its code span, as in `T*` or `*p`. It would pair with one in the next span. */
function withLoneMarksHidden(code: string): string {
  if (MACRO.test(code) || code.includes("\\")) return code;
  const lone = MARKS.filter((mark) => code.match(mark)?.length === 1);
  return hiding(lone, code);
}

const DOUBLE_PLUS = /(?<![+\\])\+\+(?!\+)/g;
const ENDS_IN_WORD = /[\p{L}\p{N}]$/u;
/** What follows the `++` of `` `++it` ``. */
const REST_OF_CODE = /^\w*`/;
/** Several words, with no character that would need a passthrough. */
const NOTHING_TO_GUARD = /^[a-z]\w*[,;)]?\s[\w\s,;.()]*$/i;
const STATEMENTS = /^\w+[,)]\s|^[\w(*].*(?:;\s|\n)/s;

function withIncrementsHidden(source: string, isListing: boolean): string {
  let passthroughEnd = 0;
  return source.replace(DOUBLE_PLUS, (signs, start: number) => {
    if (start < passthroughEnd) return signs;
    const end = source.indexOf("++", start + 3);
    if (isOperator(source.charAt(start - 1), end < 0 ? undefined : source.slice(start + 2, end), isListing))
      return hidden(signs);
    passthroughEnd = end + 2;
    return signs;
  });
}

/** Whether `++` is C++'s operator. A real passthrough inside a word encloses only a few symbols, as in `a++_++b`. */
function isOperator(before: string, enclosed: string | undefined, isListing: boolean): boolean {
  if (enclosed === undefined) return before !== "`";
  if (before === "`") return REST_OF_CODE.test(enclosed) && /\s/.test(enclosed);
  if (ENDS_IN_WORD.test(before)) return /\s|^`./.test(enclosed) || ENDS_IN_WORD.test(enclosed);
  if (/^[;,)]\s/.test(enclosed) && /[\])]/.test(before)) return true;
  return (NOTHING_TO_GUARD.test(enclosed) && !/\b_|_\b/.test(enclosed)) || (isListing && STATEMENTS.test(enclosed));
}
