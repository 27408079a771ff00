/** Evaluates the subset of Python that settings use: literals, earlier names, `+`, `%` and formatting. */

/** What can't be known without running the file is `undefined`, and is left out of a list or a dictionary. */
export type Value = string | boolean | null | Value[] | Map<string, Value>;

export interface Token {
  source: string;
  line: number;
}

/** A logical line, which brackets and backslashes may continue. */
export interface Statement {
  indent: number;
  tokens: Token[];
}

const STRING = /^([a-z]{0,2})("""|'''|"|')(.*)\2$/is;
const TOKEN =
  /#.*|\\\n|\n|[a-zA-Z]{0,2}(?:("""|''')(?:\\[\s\S]|[^\\])*?(?:\1|$)|(["'])(?:\\[\s\S]|[^\\\n])*?(?:\2|(?=\n)|$))|\w+|[+=!|]=|[^\s\\]/g;
const CLOSERS: Partial<Record<string, string>> = { "[": "]", "(": ")", "{": "}" };
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(000[\da-f]{5})|([0-7]{1,3})|([\s\S]))/gi;
const ESCAPED: Partial<Record<string, string>> = { n: "\n", t: "\t", r: "", "\n": "", "\\": "\\", "'": "'", '"': '"' };
const NAMED_ESCAPE = /\\N\{([\w -]+)\}/g;
const NAMED = new Map([
  ["COPYRIGHT SIGN", "©"],
  ["EM DASH", "—"],
  ["EN DASH", "–"],
  ["NO-BREAK SPACE", "\u00a0"],
  ["REGISTERED SIGN", "®"],
  ["TRADE MARK SIGN", "™"],
]);
const LETTER_NAME = /^LATIN (SMALL|CAPITAL) LETTER ([A-Z]) WITH (\w+)/;
const ACCENTS = {
  GRAVE: 0x300,
  ACUTE: 0x301,
  CIRCUMFLEX: 0x302,
  TILDE: 0x303,
  DIAERESIS: 0x308,
  RING: 0x30a,
  CARON: 0x30c,
  CEDILLA: 0x327,
};
/** An expression for the current year. It evaluates to `%Y`, which is filled in later, as in Sphinx. */
const THIS_YEAR = /^[\w.]+(?:\([\w.]*\))?(?:\.year|:%Y|(?:\.strftime)?\(["']%Y["']\))$/;
const CONSTANTS = new Map<string, Value>([
  ["True", true],
  ["False", false],
  ["None", null],
]);
const DEEPEST = 20;
/** A few lines that each double a value would otherwise fill the memory. */
const LONGEST = 1_000_000;

export function statementsOf(source: string): Statement[] {
  const statements: Statement[] = [];
  let current: Statement | undefined;
  let [line, lineStart, depth] = [1, 0, 0];
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (token === "\n") {
      if (depth === 0) current = undefined;
    } else if (!token.startsWith("#") && token !== "\\\n") {
      current ??= { indent: index - lineStart, tokens: [] };
      if (current.tokens.length === 0) statements.push(current);
      current.tokens.push({ source: token, line });
      depth = Math.max(depth + Number("([{".includes(token)) - Number(")]}".includes(token)), 0);
    }
    if (token === "\n") lineStart = index + 1;
    line += token.split("\n").length - 1;
  }
  return statements;
}

/** `onUnknown` is called for each part of the expression that can't be worked out. */
export function evaluate(
  tokens: Token[],
  names: ReadonlyMap<string, Value>,
  onUnknown: () => void,
  depth = 0,
): Value | undefined {
  const inner = (part: Token[]): Value | undefined => evaluate(part, names, onUnknown, depth + 1);
  const value = depth > DEEPEST ? undefined : expressionValue(tokens, names, inner);
  if (value === undefined && tokens.length > 0) onUnknown();
  return value;
}

function expressionValue(
  tokens: Token[],
  names: ReadonlyMap<string, Value>,
  inner: (part: Token[]) => Value | undefined,
): Value | undefined {
  const [first = [], ...addends] = split(tokens, "+");
  if (addends.length > 0) return addends.map(inner).reduce(sum, inner(first));
  const [pattern = [], operand] = split(tokens, "%");
  if (operand) return filled(inner(pattern), /%()[sd]/g, [inner(operand)].flat());
  const [subject = [], call, ...more] = split(tokens, ".");
  if (call?.[0]?.source === "format" && more.length === 0)
    return filled(inner(subject), /\{(\d*)\}/g, split(call.slice(2, -1), ",").map(inner));
  if (call && THIS_YEAR.test(tokens.map(({ source }) => source).join(""))) return "%Y";

  const opener = tokens[0]?.source ?? "";
  if (["str", "list", "dict"].includes(opener) && closerOf(tokens.slice(1)) === tokens.length - 2)
    return inner(tokens.slice(1));
  if (tokens.length === 1 && !STRING.test(opener)) return /^\d+$/.test(opener) ? opener : valueNamed(opener, names);
  if (tokens.length > 0 && tokens.every(({ source }) => STRING.test(source)))
    return tokens.map(({ source }): Value | undefined => stringOf(source, names)).reduce(sum);
  if (closerOf(tokens) !== tokens.length - 1) return undefined;
  const parts = split(tokens.slice(1, -1), ",");
  const named = parts.map((part) => split(part, "=")).filter((sides) => sides.length === 2);
  if (named.length > 0)
    return new Map(named.map(([key, value = []]) => [key?.[0]?.source ?? "", inner(value) ?? null]));
  if (opener === "(" && parts.length === 1 && parts[0]?.[0]) return inner(parts[0]);
  if (opener !== "{" || parts.some((part) => part.length > 0 && split(part, ":").length === 1))
    return parts.map(inner).flatMap((item) => (item === undefined ? [] : [item]));
  const pairs = parts.map((part) => split(part, ":").map(inner));
  return new Map(pairs.flatMap(([key, value]) => (typeof key === "string" ? [[key, value ?? null]] : [])));
}

/** Python's `+`. Adding an unknown value to a list or a dictionary keeps the known items. */
export function sum(left: Value | undefined, right: Value | undefined): Value | undefined {
  if (typeof left === "string" && typeof right === "string")
    return left.length + right.length < LONGEST ? left + right : undefined;
  if (left instanceof Map) return right instanceof Map ? new Map([...left, ...right]) : left;
  if (!Array.isArray(left) && !Array.isArray(right)) return undefined;
  return [left, right].flatMap((list) => (Array.isArray(list) ? list : [])).slice(0, LONGEST / 100);
}

/** Splits tokens at a separator that is outside all brackets. */
export function split(tokens: Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number("([{".includes(token.source)) - Number(")]}".includes(token.source));
    if (depth === 0 && token.source === separator) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

/** The index of the bracket that matches the first token. */
function closerOf(tokens: Token[]): number | undefined {
  const opener = tokens[0]?.source ?? "";
  let depth = 0;
  const closes = ({ source }: Token): boolean => {
    depth += Number(source === opener) - Number(source === CLOSERS[opener]);
    return depth === 0;
  };
  return Object.hasOwn(CLOSERS, opener) ? tokens.findIndex(closes) : undefined;
}

function valueNamed(name: string, names: ReadonlyMap<string, Value>): Value | undefined {
  return CONSTANTS.has(name) ? CONSTANTS.get(name) : names.get(name);
}

function filled(pattern: Value | undefined, place: RegExp, values: (Value | undefined)[]): string | undefined {
  if (typeof pattern !== "string" || !values.every((value) => typeof value === "string")) return undefined;
  if (pattern.length * Math.max(...values.map(({ length }) => length), 1) > LONGEST) return undefined;
  let next = 0;
  return pattern.replace(place, (_, position) => values[position ? Number(position) : next++] ?? "");
}

function stringOf(source: string, names: ReadonlyMap<string, Value>): string | undefined {
  const [, prefix = "", , content = ""] = STRING.exec(source) ?? [];
  const value = /r/i.test(prefix) ? content : content.replace(ESCAPE, unescaped).replace(NAMED_ESCAPE, characterNamed);
  if (!/f/i.test(prefix)) return value;
  const pieces = value.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece === "{{" || piece === "}}") return piece.charAt(0);
    const expression = piece.slice(1, -1).trim();
    return THIS_YEAR.test(expression) ? "%Y" : names.get(expression);
  });
  const whole = pieces.reduce(sum, "");
  return typeof whole === "string" ? whole : undefined;
}

/** Resolves `\N{name}` for accented letters and a few symbols. */
function characterNamed(written: string, name: string): string {
  const [, size, letter = "", accent] = LETTER_NAME.exec(name.toUpperCase()) ?? [];
  const mark = Object.entries(ACCENTS).find(([known]) => known === accent)?.[1];
  if (!mark) return NAMED.get(name.toUpperCase()) ?? written;
  return ((size === "SMALL" ? letter.toLowerCase() : letter) + String.fromCharCode(mark)).normalize();
}

function unescaped(written: string, byte?: string, short?: string, long?: string, octal?: string, other = ""): string {
  const hex = byte ?? short ?? long;
  if (hex ?? octal) return String.fromCodePoint(Number.parseInt(hex ?? octal ?? "", hex ? 16 : 8));
  return ESCAPED[other] ?? written;
}
