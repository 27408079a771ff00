import { type Clause, splitClauses } from "../../../cpp/clauses.js";
import { type Token, tokenize } from "../../../cpp/tokens.js";
import { addTo } from "../../../util/groups.js";
import { commentSaysWrong } from "../judge/intent.js";

/** A comment, or several on lines that follow each other, with the statement that it's about. */
export interface Comment {
  /** The text without comment markers. Lines are separated by `\n`. */
  text: string;
  row: number;
  clause: Clause;
  position: "beside" | "above" | "below";
}

/** Pairs each comment with its statement. `all` is the token list that still includes the comments. */
export function commentsIn(clauses: Clause[], all: Token[]): Comment[] {
  const clauseOf = new Map(clauses.flatMap((clause) => clause.tokens.map((token) => [token.start, clause])));
  const comments: Comment[] = [];
  for (let index = 0; index < all.length; index++) {
    const first = all[index] as Token;
    if (first.kind !== "comment") continue;
    const previous = all[index - 1];
    const isBeside = previous?.line === first.line && previous.kind !== "comment";
    const lines = [first];
    while (continues(lines.at(-1) as Token, all[index + 1], isBeside ? all[index + 2] : undefined))
      lines.push(all[++index] as Token);
    const [next, lastRow] = [all[index + 1], lines.at(-1)?.line ?? 0];
    const isResult = /^\W*result:/i.test(first.text);
    const leadsOn = !isResult && next !== undefined && next.line <= lastRow + 1 && next.text !== "}";
    const position = isBeside ? "beside" : leadsOn || previous?.line !== first.line - 1 ? "above" : "below";
    const clause = clauseOf.get((position === "above" ? (next ?? previous) : previous)?.start ?? -1);
    const text = lines.map((line) => line.text.replace(/^\/[/*]+[<!]?|\*\/$/g, "").trim()).join("\n");
    if (clause) comments.push({ text, row: first.line, clause, position });
  }
  return comments;
}

/** Whether `next` continues a comment. It doesn't if it introduces the statement that starts at `follows`. */
function continues(last: Token, next: Token | undefined, follows: Token | undefined): boolean {
  if (next?.kind !== "comment" || next.line !== last.line + 1) return false;
  const indentOf = (token: Token, before: Token) => token.start - before.end;
  return (
    !follows ||
    follows.line !== next.line + 1 ||
    follows.kind === "comment" ||
    indentOf(next, last) > indentOf(follows, next)
  );
}

/** The comments on each statement. One on a closing brace is about the whole block. */
export function commentsOn(clauses: Clause[], all: Token[]): Map<Clause, string[]> {
  const comments = new Map<Clause, string[]>();
  for (const { clause, text } of commentsIn(clauses, all)) {
    const closer = clause.tokens[0]?.text === ";" ? clauses[clauses.indexOf(clause) - 1] : clause;
    addTo(comments, closer?.closes ?? clause, text.replaceAll("\n", " "));
  }
  return comments;
}

/** Returns the start offset of each statement that has a comment saying that it is an error. */
export function statementsCalledWrong(code: string): number[] {
  const all = tokenize(code);
  const comments = commentsIn(splitClauses(all.filter(({ kind }) => kind !== "comment")), all);
  return comments.flatMap(({ text, clause }) => (commentSaysWrong(text) ? (clause.tokens[0]?.start ?? []) : []));
}
