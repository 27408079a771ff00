/** Describes each statement of a listing: what the comments say of it, and how far it rests on bdoc's guesses. */

import { blocksAround, type Clause, splitClauses } from "../../../../cpp/clauses.js";
import { declarationIn } from "../../../../cpp/declarations.js";
import { isIdentifier } from "../../../../cpp/keywords.js";
import { readNames } from "../../../../cpp/names.js";
import { BUILT_IN_TYPES, type Token, tokenize } from "../../../../cpp/tokens.js";
import { addTo } from "../../../../source/groups.js";
import type { Chunk } from "../../chunks.js";
import type { Lookup } from "../../library/lookup.js";
import { foretellsError } from "../../verdicts/comments.js";
import { NO_STATEMENT, type Statement } from "../../verdicts/evidence.js";
import type { Arrangement } from "./arrangement.js";
import { ELISION, GAP, hasElision } from "./gaps.js";
import type { CppListing } from "./listing.js";
import { remarksOn } from "./remarks.js";

type Reliance = Pick<Statement, "standIns" | "guesses">;

/** Texts use these for one thing after another. */
const REUSED_NAME = /^(?:\w{1,2}\d?|foo|bar|baz|func?|test|main|(?:my|My)\w*|[Ww]idget|[Bb]ase|[Dd]erived)$/;

/** "Suppose that it had another constructor" changes a class without showing it. */
const SUPPOSES =
  /\b(?:suppos(?:e|ing)|assum(?:e|ing)|imagine|say (?:for|we|that)|(?:if|should) we ha[dv]e?)\b[^.]*[.:]?$/i;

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
    const uses = listing.own.flatMap(({ names }) => names.free).filter(({ token }) => holes.has(token.text));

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
        holes: uses
          .filter(({ token }) => first.start <= token.start && token.end <= last.end)
          .map(({ token, role }) => ({ name: token.text, role })),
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

function weightOf({ standIns, guesses }: Reliance): number {
  return standIns.length + guesses.length;
}

function merged(reliances: (Reliance | undefined)[]): Reliance {
  return {
    standIns: [...new Set(reliances.flatMap((it) => it?.standIns ?? []))],
    guesses: [...new Set(reliances.flatMap((it) => it?.guesses ?? []))],
  };
}

/** For each name that bdoc supplies, what it rests on. */
function reliancesOfContext(
  listing: CppListing,
  { borrowed, meanings, standIns, absent }: Arrangement,
  lookup: Lookup,
): Map<string, Reliance> {
  const reliances = new Map<string, Reliance>();
  const guess = (name: string) => reliances.set(name, { standIns: [], guesses: [name] });
  const near = ["", "std", ...meanings.opened, ...lookup.library.namespaces()];
  // Any name may come from a header or a namespace that isn't here.
  const isBlind = absent.length > 0 || standIns.some(({ code }) => /^namespace \w+ \{\}/.test(code));
  for (const [name, [entity, other]] of meanings.known) {
    const isFar =
      entity &&
      entity.kind !== "namespace" &&
      !near.includes(entity.scope) &&
      (other !== undefined || !name.includes("_"));
    if (isFar || (isBlind && entity?.scope !== "")) guess(name);
  }
  for (const name of meanings.abbreviations.keys()) guess(name);
  for (const { name, kind } of standIns)
    if (kind === "opaque") guess(name);
    else reliances.set(name, { standIns: [name], guesses: [] });
  for (const chunk of borrowed) {
    const reliance = merged([...chunk.uses].map((name) => reliances.get(name)));
    const isClass = chunk.declaration?.kind === "class" || chunk.declaration?.kind === "namespace";
    const isPartial = isClass && (reliance.standIns.length > 0 || !chunk.declaration?.body || hasElision(chunk.text));
    for (const name of chunk.declares)
      if (isPartial || chunk.text.includes(GAP) || isStranger(name, chunk, listing)) guess(name);
      else reliances.set(name, reliance);
  }
  return reliances;
}

/** Whether a borrowed name may be another thing than the one that the listing means. */
function isStranger(name: string, chunk: Chunk, { sample, earlier }: CppListing): boolean {
  if (chunk.tokens[0]?.text === "namespace" || chunk.sample.role === "setup") return false;
  if (chunk.declaration?.kind === "class" && SUPPOSES.test(sample.prose.before)) return true;
  const isSameSection = chunk.sample.titles.join() === sample.titles.join();
  if (!isSameSection)
    return !earlier.includes(chunk) || chunk.declaration?.kind === "variable" || REUSED_NAME.test(name);
  const recent = [...new Set(earlier.map((it) => it.sample))].slice(-3);
  const isKeptAlive = earlier.some(
    (it) => recent.includes(it.sample) && (it.uses.has(name) || it.declares.includes(name)),
  );
  return REUSED_NAME.test(name) && !isKeptAlive;
}

/** A label with no statement after it. */
function isUnfinished(clause: Clause | undefined): boolean {
  return clause?.tokens.at(-1)?.text === ":";
}
