/** Finds non-void functions with no return statement, for which compilers give only a warning. */
import { type Clause, splitClauses } from "../../../cpp/clauses.js";
import { declarationIn } from "../../../cpp/declarations.js";
import { type Token, tokenize } from "../../../cpp/tokens.js";
import type { Sample } from "../../../plugin/runner.js";
import type { Diagnostic } from "../judge/evidence.js";

/** Matches words that may end a function or keep it from returning: jumps, loops, macros, and calls like `abort`. */
const MAY_EXIT =
  /^(?:return|throw|co_\w+|while|for|goto|\w*(?:abort|exit|throw|terminate|assert|unreachable)\w*|[A-Z\d_]{3,})$/;

/** Reports each such function without a proof: docs may abridge a body, and the function may never be called. */
export function missingReturns({ code, lines }: Sample): Diagnostic[] {
  return functionsWithoutReturn(code).map(({ text, line }) => ({
    rule: "missing-return",
    reason: `\`${text}\` has a result, but no return statement`,
    origin: lines[line],
  }));
}

function functionsWithoutReturn(code: string): Token[] {
  const all = tokenize(code);
  const clauses = splitClauses(all.filter(({ kind }) => kind !== "comment"));
  const ends = new Map(clauses.map(({ closes, tokens }) => [closes, tokens[0]?.start]));
  return clauses.filter(hasPlainResult).flatMap((head) => {
    const [from, to] = [head.tokens.at(-1)?.end ?? 0, ends.get(head) ?? Number.POSITIVE_INFINITY];
    const body = all.filter(({ start }) => from <= start && start < to);
    // A comment may replace the rest of the body.
    const mayReturn = body.some(
      ({ kind, text }) => kind === "comment" || MAY_EXIT.test(text) || text.startsWith("bdoc_"),
    );
    return mayReturn || body.length === 0 ? [] : (declarationIn(head.tokens.slice(0, -1))?.names ?? []);
  });
}

/** Whether a function returns a reference, a pointer or a number, and so is neither a coroutine nor `void`. */
function hasPlainResult({ tokens, opens }: Clause): boolean {
  const declaration = opens === "block" ? declarationIn(tokens.slice(0, -1)) : undefined;
  const [name] = declaration?.kind === "function" ? declaration.names : [];
  const type = tokens[tokens.findIndex(({ start }) => start === name?.start) - 1];
  return name !== undefined && name.text !== "main" && /^(?:[&*]|int|bool|double|float|long)$/.test(type?.text ?? "");
}
