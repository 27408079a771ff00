/** Finds the statements that lack a semicolon, and decides whether each is a mistake or just shows an expression. */
import { pairBrackets } from "../../../cpp/brackets.js";
import { type Clause, splitClauses } from "../../../cpp/clauses.js";
import { declarationIn } from "../../../cpp/declarations.js";
import { CONTROL_KEYWORDS, isIdentifier } from "../../../cpp/keywords.js";
import { type Token, tokenize, words } from "../../../cpp/tokens.js";

export interface MissingSemicolon {
  statement: Token[];
  after: Token;
  isSlip: boolean;
}

const MACRO = /^[A-Z][A-Z\d_]{2,}$/;
const CONTINUATION_WORDS = words("const volatile noexcept override final throw try requires mutable and or else");
const TAKES_PARENTHESES = new Set([
  ...CONTROL_KEYWORDS,
  ...words("constexpr decltype alignas requires __attribute__ __declspec explicit"),
]);

export function missingSemicolons(code: string): MissingSemicolon[] {
  const all = tokenize(code);
  const tokens = all.filter(({ kind }) => kind !== "comment");
  const clauses = splitClauses(tokens);
  const isBare = !tokens.some(({ text }) => text === ";" || text === "{");
  const indents = code.split("\n").map((line) => line.search(/\S/));
  const unended = clauses.flatMap((clause) => unendedIn(clause, indents, isBare));
  const remarked = new Set(all.filter(({ kind }) => kind === "comment").map(({ line }) => line));
  const last = tokens.findLast(({ kind }) => kind !== "directive");
  const ended = tokens.filter(({ text }) => text === ";").length;
  const isSlip = (statement: Token[]) => {
    const after = statement.at(-1) as Token;
    const kind = declarationIn(statement)?.kind;
    if (unended.length > 1 || ended === 0 || kind === "function") return false;
    // An expression with a comment is only being shown. So is the last one, unless it is a call like `x.f(arg)`.
    const isCommand =
      statement[1]?.text === "." && statement[3]?.text === "(" && statement.length > 5 && after.text === ")";
    const isShown = remarked.has(after.line) || (after === last && !isCommand);
    return kind !== undefined || statement[0]?.text === "return" || !isShown;
  };
  return [
    ...unended.map((statement) => ({ statement, after: statement.at(-1) as Token, isSlip: isSlip(statement) })),
    ...clauses.flatMap(({ closes, tokens: [after] }, index) =>
      after && isLoneLambda(closes, clauses[index + 1]) ? { statement: [after], after, isSlip: false } : [],
    ),
    ...clauses.flatMap((clause, index) =>
      classLacksSemicolon(clause, clauses[index + 1])
        ? { statement: clause.tokens, after: clause.tokens[0] as Token, isSlip: true }
        : [],
    ),
  ];
}

function unendedIn({ tokens, opens, closes, parent }: Clause, indents: number[], isBare: boolean): Token[][] {
  const isList =
    parent?.tokens.some(({ text }) => text === "enum") ||
    (MACRO.test(parent?.tokens[0]?.text ?? "") && !tokens.some(({ text }) => text === ";"));
  if (closes || isList || tokens.at(-1)?.text === ":" || tokens[0]?.kind === "directive") return [];
  const { partners } = pairBrackets(tokens);
  const indentOf = (token: Token | undefined) => indents[token?.line ?? 0] ?? 0;
  const statements: Token[][] = [];
  let start = 0;
  let hasOperator = false;
  for (let index = 0; index < tokens.length; index++) {
    const opener = index;
    index = Math.max(index, partners.get(index) ?? index);
    const [first, token, next] = [tokens[start] as Token, tokens[index] as Token, tokens[index + 1]];
    hasOperator ||= token.text === "=" || token.text === "<<";
    // A raw string may span lines, and have a suffix on its last.
    const startsAnew = next && next.line > token.line && next.start > token.end && indentOf(next) <= indentOf(first);
    if (next ? !(startsAnew && mayStartStatement(next, first, opens !== undefined)) : opens) continue;
    const head = opener > start ? tokens[opener - 1]?.text : undefined;
    if (!mayEndStatement(token, opener < index ? head : token.text, isBare || hasOperator || !next, isBare)) continue;
    statements.push(tokens.slice(start, index + 1));
    [start, hasOperator] = [index + 1, false];
  }
  return statements;
}

function mayStartStatement({ kind, text }: Token, previousStart: Token, isInHead: boolean): boolean {
  // After a name, parentheses on the next line are one more call in a chain.
  if (kind !== "word") return text === "(" && (previousStart.text === "(" || previousStart.text.startsWith("_"));
  return !CONTINUATION_WORDS.has(text) && !(isInHead && MACRO.test(text));
}

/** `head` is the token's text or, for a closing bracket, that of the word before the opening one. */
function mayEndStatement(token: Token, head: string | undefined, mayEndInName: boolean, isBare: boolean): boolean {
  if (head === "template" || (MACRO.test(head ?? "") && !isBare)) return false;
  if (token.text === ")") return !TAKES_PARENTHESES.has(head ?? "");
  if (token.text === "]") return head !== undefined;
  if (token.kind === "literal" || /^(?:\}|\+\+|--|true|false|nullptr)$/.test(token.text)) return true;
  return mayEndInName && (isIdentifier(token) || token.text === ">");
}

/** Whether a lambda appears alone, as an expression with no semicolon. */
function isLoneLambda(head: Clause | undefined, next: Clause | undefined): boolean {
  const [first, second] = head?.tokens ?? [];
  return first?.text === "[" && second?.text !== "[" && !/^[;(]$/.test(next?.tokens[0]?.text ?? "");
}

function classLacksSemicolon({ closes }: Clause, next: Clause | undefined): boolean {
  if (closes?.opens !== "class") return false;
  const texts = next?.tokens.map(({ text }) => text) ?? [];
  // Variables, a typedef's name or an attribute may stand between the brace and the semicolon.
  const [first = "", second = ""] = texts;
  const declaresMore =
    /^[;*&,=[]$/.test(first) ||
    (isIdentifier(next?.tokens[0]) && (/^[;,=[{]$/.test(second) || (second === "(" && !next?.opens)));
  return !declaresMore && !MACRO.test(first) && first !== "const" && !first.startsWith("__");
}
