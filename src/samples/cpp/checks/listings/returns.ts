/** Finds the functions that declare a result and never return one, which compilers only warn of. */
import { blocksAround, type Clause, splitClauses } from "../../../../cpp/clauses.js";
import { declarationIn } from "../../../../cpp/declarations.js";
import { type Token, tokenize } from "../../../../cpp/tokens.js";

/** A macro, a loop or a call to such a function may be the way out. */
const LEAVES =
  /^(?:return|throw|co_\w+|while|for|goto|\w*(?:abort|exit|throw|terminate|assert|unreachable)\w*|[A-Z\d_]{3,})$/;

export function missingReturns(code: string): Token[] {
  const all = tokenize(code);
  const clauses = splitClauses(all.filter(({ kind }) => kind !== "comment"));
  const bodies = new Map<Clause, Token[]>();
  for (const clause of clauses.slice(0, 2000))
    for (const head of blocksAround(clause))
      if (hasPlainResult(head)) bodies.set(head, [...(bodies.get(head) ?? []), ...clause.tokens]);
  return [...bodies].flatMap(([head, body]) => {
    const [from, to] = [head.tokens.at(-1)?.end ?? 0, clauses.find(({ closes }) => closes === head)?.tokens[0]?.start];
    // A comment may stand for the rest of the body.
    const hasComment = all.some(({ kind, start }) => kind === "comment" && from <= start && start < (to ?? Infinity));
    if (hasComment || body.some(({ text }) => LEAVES.test(text) || text.startsWith("bdoc_"))) return [];
    return declarationIn(head.tokens.slice(0, -1))?.names ?? [];
  });
}

/** A result that's a reference, a pointer or a number can't be a coroutine's, nor an alias for `void`. */
function hasPlainResult({ tokens, opens }: Clause): boolean {
  const declaration = opens === "block" ? declarationIn(tokens.slice(0, -1)) : undefined;
  const [name] = declaration?.kind === "function" ? declaration.names : [];
  const type = tokens[tokens.findIndex(({ start }) => start === name?.start) - 1];
  return name !== undefined && name.text !== "main" && /^(?:[&*]|int|bool|double|float|long)$/.test(type?.text ?? "");
}
