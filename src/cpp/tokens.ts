/** Enough of C++'s lexical grammar to find statements and names. It takes any text, since many listings aren't C++. */

export interface Token {
  kind: "word" | "literal" | "symbol" | "directive" | "comment";
  text: string;
  start: number;
  end: number;
  /** Counted from 0. */
  line: number;
}

const COMMENT = String.raw`//.*|/\*[^]*?(?:\*/|$(?![^]))`;
const QUOTED = String.raw`R"(?<fence>[^(\s]{0,16})\([^]*?(?:\)\k<fence>"|$(?![^]))|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n]){1,8}'`;
const COMMENT_OR_QUOTED = new RegExp(`${COMMENT}|${QUOTED}`, "g");

/** The groups are numbered, as named ones cost an object for each token. The fourth is a raw string's fence. */
const TOKEN = new RegExp(
  [
    `(${COMMENT})`,
    String.raw`(#(?<=^[ \t]*#)(?:\\\n|.)*)`,
    String.raw`((?:u8|[uUL])?(?:R"([^(\s]{0,16})\([^]*?(?:\)\4"|$(?![^]))|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n]){1,8}')|\.?\d(?:[eEpP][-+]|[\w.']*?\w|\.(?!\.))*)`,
    String.raw`([A-Za-z_]\w*)`,
    // `>>` stays two tokens, as it closes two argument lists more often than it shifts.
    String.raw`\.\.\.|::|->|<<|\+\+|--|&&|\|\||[-+*/%^&|<=!]=|\S`,
  ].join("|"),
  "gm",
);

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

export const BUILT_IN_TYPES = words(
  "void bool char wchar_t char16_t char32_t short int long signed unsigned float double auto",
);

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  let line = 0;
  let nextBreak = code.indexOf("\n");
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(code); match; match = TOKEN.exec(code)) {
    const { 0: text, index: start } = match;
    for (; nextBreak >= 0 && nextBreak < start; line++) nextBreak = code.indexOf("\n", nextBreak + 1);
    const kind = match[5] ? "word" : match[3] ? "literal" : match[2] ? "directive" : match[1] ? "comment" : "symbol";
    tokens.push({ kind, text, start, end: start + text.length, line });
  }
  return tokens;
}

export function withoutComments(code: string): Token[] {
  return tokenize(code).filter(({ kind }) => kind !== "comment");
}

/** Puts spaces in place of each comment, so that all else keeps its line and column. */
export function blankComments(code: string): string {
  return code.replace(COMMENT_OR_QUOTED, (text) => (text.startsWith("/") ? blank(text) : text));
}

/** As `blankComments`, and for string and character literals too. */
export function blankCommentsAndLiterals(code: string): string {
  return code.replace(COMMENT_OR_QUOTED, blank);
}

/** As `blankCommentsAndLiterals`, and for `#include` lines too. What is left holds the names that the code uses. */
export function blankAllButNames(code: string): string {
  return blankCommentsAndLiterals(code).replace(/#[ \t]*include\b.*/g, blank);
}

function blank(text: string): string {
  return text.replace(/.+/g, (line) => " ".repeat(line.length));
}

/** The index of the first token at or after `from` with this text, or the number of tokens if there is none. */
export function indexOfText(tokens: Token[], wanted: string, from = 0): number {
  const index = tokens.findIndex(({ text }, at) => at >= from && text === wanted);
  return index < 0 ? tokens.length : index;
}

/** Joins tokens into text, with one space wherever the source has a gap between two of them. */
export function joinTokens(tokens: Token[]): string {
  return tokens
    .map(({ text, start }, index) => (start > (tokens[index - 1]?.end ?? start) ? ` ${text}` : text))
    .join("");
}

export function opensGroup(token: Token | undefined): boolean {
  return token?.kind === "symbol" && token.text in CLOSERS;
}

/** The index after the bracket that closes the one at `open`, or the number of tokens if none does. */
export function afterGroup(tokens: Token[], open: number): number {
  const opener = tokens[open]?.text ?? "";
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    const text = tokens[index]?.text;
    if (text === opener) depth++;
    else if (text === CLOSERS[opener] && --depth === 0) return index + 1;
  }
  return tokens.length;
}

/** The index after the `>` that closes the `<` at `open`, unless that `<` is an operator. */
export function afterAngles(tokens: Token[], open: number): number | undefined {
  let depth = 0;
  for (let index = open; index < tokens.length; ) {
    const text = tokens[index]?.text;
    if (text === ";" || text === "{") return undefined;
    if (text === "<") depth++;
    else if (text === ">" && !startsAtLeast(tokens, index) && --depth === 0) return index + 1;
    index = opensGroup(tokens[index]) ? afterGroup(tokens, index) : index + 1;
  }
  return undefined;
}

/** Whether a `>` starts the operator `>=`, as in `a >= b` but not in `vector<int>= {}`. */
function startsAtLeast(tokens: Token[], index: number): boolean {
  const [before, token, after] = tokens.slice(index - 1, index + 2);
  return after?.text === "=" && after.start === token?.end && before?.end !== token.start;
}

/** Returns the number of `{` minus the number of `}`, and the first `}` that has no `{`. */
export function braceBalance(tokens: Token[]): { open: number; stray?: Token } {
  let open = 0;
  let stray: Token | undefined;
  for (const token of tokens) {
    if (token.text === "{") open++;
    else if (token.text === "}" && --open < 0) stray ??= token;
  }
  return { open, stray };
}
