/** Describes each statement of a listing: what the comments say of it, and how far it rests on bdoc's guesses. */

import { blocksAround, type Clause, splitClauses } from "../../../../cpp/clauses.js";
import { declarationIn } from "../../../../cpp/declarations.js";
import { isIdentifier } from "../../../../cpp/keywords.js";
import { readNames } from "../../../../cpp/names.js";
import { BUILT_IN_TYPES, type Token, tokenize } from "../../../../cpp/tokens.js";
import { addTo } from "../../../../source/groups.js";
import { type Chunk, isPairedMacro, mayDeclareUnseen } from "../../chunks.js";
import type { Lookup } from "../../library/lookup.js";
import { foretellsError } from "../../verdicts/comments.js";
import { NO_STATEMENT, type Statement } from "../../verdicts/evidence.js";
import type { Arrangement } from "./arrangement.js";
import { ELISION, GAP } from "./gaps.js";
import type { CppListing } from "./listing.js";
import { hidesTemplate, merged, type Reliance, reliancesOfContext, weightOf } from "./reliances.js";
import { remarksOn } from "./remarks.js";

export class Statements {
  readonly #described: { clause: Clause; statement: Statement }[] = [];

  /** `failedRows` have errors, so what they declare isn't to be relied on. */
  constructor(listing: CppListing, arrangement?: { arranged: Arrangement; lookup: Lookup; failedRows: number[] }) {
    const all = tokenize(listing.mended.sample.code);
    const clauses = splitClauses(all.filter(({ kind }) => kind !== "comment"));
    const remarks = remarksOn(clauses, all);
    const elisions = all.filter(({ kind, text }) => kind === "comment" && ELISION.test(text));
    const reliances = arrangement
      ? reliancesOfContext(listing, arrangement.arranged, arrangement.lookup)
      : new Map<string, Reliance>();
    const holes = new Set(arrangement?.arranged.standIns.map(({ name }) => name));
    const known = [...(arrangement?.arranged.meanings.known ?? [])];
    const supplied = new Set(
      known.flatMap(([name, [meant]]) => (/macro|namespace/.test(meant?.kind ?? "") ? [] : name)),
    );
    const uses = listing.own.flatMap(({ names }) => names.free);

    const isElidedAfter = (index: number) => {
      const [from = 0, to = 0] = [clauses[index]?.tokens.at(-1)?.end, clauses[index + 1]?.tokens[0]?.start];
      return elisions.some(({ start }) => from <= start && start < to);
    };
    const aliases = listing.own.flatMap(({ declaration, declares }) => (declaration?.kind === "alias" ? declares : []));
    const doubted: string[] = [];
    const byParent = new Map<Clause | undefined, Clause[]>();
    for (const clause of clauses) addTo(byParent, clause.parent, clause);
    // Compilers may report a member's error at the head of its class, or at its end.
    const membersOf = (clause: Clause, previous: Clause | undefined) => {
      const head = clause.opens
        ? clause
        : (clause.closes ?? (previous?.tokens[0]?.line === clause.tokens[0]?.line ? previous?.closes : undefined));
      return head?.opens === "class" ? [head, ...(byParent.get(head) ?? [])] : [];
    };

    clauses.forEach((clause, index) => {
      const { tokens } = clause;
      const [first, last] = [tokens[0], tokens.at(-1)] as [Token, Token];
      const chunk = listing.own.find((it) => (it.tokens.at(-1)?.end ?? 0) > first.start);
      const heads = [...blocksAround(clause)];
      const inherited = heads.filter(({ opens }) => opens === "class").flatMap((head) => head.tokens);
      const reliance = merged(
        [...tokens, ...inherited].map(({ text }, at) => (isMemberName(tokens, at) ? undefined : reliances.get(text))),
      );
      const usesOf = (names: Set<string>) =>
        uses
          .filter(({ token }) => first.start <= token.start && token.end <= last.end && names.has(token.text))
          .map(({ token, role, after }) => ({ name: token.text, role, after }));
      const statement: Statement = {
        ...reliance,
        text: tokens.map(({ text }) => text).join(" "),
        names: tokens.filter(isIdentifier).map(({ text }) => text),
        remarks: [clause, ...heads, ...membersOf(clause, clauses[index - 1])].flatMap((it) => remarks.get(it) ?? []),
        hasGap:
          tokens.some(({ text }) => text.startsWith(GAP)) ||
          (isElidedAfter(index - 1) && (isUnfinished(clauses[index - 1]) || first.text === "else")),
        isNotation: listing.mended.notationRows.includes(last.line),
        isExcerpt: isExcerpt(clause, chunk),
        holes: usesOf(holes),
        supplied: usesOf(supplied),
        isInMacro: mayDeclareUnseen(clause) || isPairedMacro(clause),
      };
      this.#described.push({ clause, statement });

      const hasFailed =
        arrangement?.failedRows.some((row) => first.line <= row && row <= last.line) ||
        (clause.parent?.opens === "class" && remarks.get(clause)?.some(foretellsError));
      const isCutShort = isElidedAfter(index);
      const typed = typeDeclaredIn(tokens);
      // What stands in for a variable's value has no bearing on its type.
      const ofType = typed && merged(typed.map(({ text }) => reliances.get(text)));
      const isTypeSure = ofType && weightOf(ofType) < weightOf(reliance);
      for (const name of declaredBy(clause).filter((it) => !holes.has(it))) {
        reliances.set(name, ofType ?? reliance);
        // Of aliases that are shown as alternatives, bdoc takes the last.
        if (!clause.parent && aliases.filter((it) => it === name).length > 1) doubted.push(name);
        if (hidesTemplate(name, listing)) doubted.push(name);
        if ((hasFailed && !isTypeSure) || (statement.hasGap && !isTypeSure)) doubted.push(name);
      }
      // A class is unsure if any of its members is, or if some are left out.
      const owner = clause.opens === "class" ? clause : (clause.closes ?? clause).parent;
      const isUnsure = hasFailed || (isCutShort && clause.opens !== "block") || weightOf(reliance) > 0;
      if (owner?.opens === "class" && isUnsure) doubted.push(...declaredBy(owner).slice(0, 1));
      // An error casts doubt on the lines after it, but not on its own.
      if (clauses[index + 1]?.tokens[0]?.line !== last.line)
        for (const name of doubted.splice(0)) reliances.set(name, { standIns: [], guesses: [name] });
    });
  }

  /** All that stands on the rows, as one. */
  at(...rows: number[]): Statement {
    const found = this.#on(rows).map(({ statement }) => statement);
    const [first = NO_STATEMENT] = found;
    return {
      ...merged(found),
      text:
        this.#on(rows.slice(0, 1))
          .map(({ statement }) => statement.text)
          .join(" ") || first.text,
      remarks: found.flatMap(({ remarks }) => remarks),
      names: found.flatMap(({ names }) => names),
      holes: found.flatMap(({ holes }) => holes),
      supplied: found.flatMap(({ supplied }) => supplied),
      isInMacro: found.some(({ isInMacro }) => isInMacro),
      hasGap: found.some(({ hasGap }) => hasGap),
      isNotation: found.some(({ isNotation }) => isNotation),
      isExcerpt: found.some(({ isExcerpt }) => isExcerpt),
    };
  }

  clausesAt(row: number): Clause[] {
    return this.#on([row]).map(({ clause }) => clause);
  }

  /** What has to go when a clause does: for the head or the end of a block, the whole block. */
  extentOf(clause: Clause): Token[] {
    const clauses = this.#described.map((it) => it.clause);
    const head = clause.closes ?? clause;
    let end = clauses.findIndex(({ closes }) => closes === head);
    if (end < 0) return clause.tokens;
    const goesOn = (next: Clause | undefined) => /^(?:else|catch)$/.test(next?.tokens[0]?.text ?? "");
    while (goesOn(clauses[end + 1]))
      end = Math.max(
        end + 1,
        clauses.findIndex(({ closes }) => closes === clauses[end + 1]),
      );
    return clauses.slice(clauses.indexOf(head), end + 1).flatMap(({ tokens }) => tokens);
  }

  #on(rows: number[]) {
    const covers = ({ tokens }: Clause, row: number) =>
      (tokens[0]?.line ?? 0) <= row && row <= (tokens.at(-1)?.line ?? 0);
    return this.#described.filter(({ clause }) => rows.some((row) => covers(clause, row)));
  }
}

function isMemberName(tokens: Token[], index: number): boolean {
  return index < tokens.length && /^(?:\.|->|::)$/.test(tokens[index - 1]?.text ?? "");
}

function declaredBy({ tokens, opens }: Clause): string[] {
  const head = opens ? tokens.slice(0, -1) : tokens;
  const named = declarationIn(head)?.names.map(({ text }) => text) ?? [];
  return [...named, ...readNames(tokens).bound.keys()];
}

/** The tokens that spell out the type of the one variable that a statement declares. */
function typeDeclaredIn(tokens: Token[]): Token[] | undefined {
  const { kind, names = [] } = declarationIn(tokens) ?? {};
  const type = tokens.slice(0, Math.max(tokens.indexOf(names[0] as Token), 0));
  const isDeduced = type.some(({ text }) => text === "auto" || text === "const" || text === "constexpr");
  const isSpelt = type.some(({ text }) => text === "<" || BUILT_IN_TYPES.has(text));
  return kind === "variable" && names.length === 1 && isSpelt && !isDeduced ? type : undefined;
}

function isExcerpt({ tokens }: Clause, chunk: Chunk | undefined): boolean {
  if (chunk?.place === "function") return tokens.some(({ text }) => text === "return");
  const { kind, body } = chunk?.declaration ?? {};
  return chunk?.place === "class" || (kind === "function" && !body);
}

/** A label with no statement after it. */
function isUnfinished(clause: Clause | undefined): boolean {
  return clause?.tokens.at(-1)?.text === ":";
}
