/** Describes each statement of a listing: its comments, and the holes and guesses that it depends on. */
import { blocksAround, type Clause, splitClauses } from "../../../cpp/clauses.js";
import { declarationIn } from "../../../cpp/declarations.js";
import { readNames } from "../../../cpp/names.js";
import { BUILT_IN_TYPES, type Token, tokenize, words } from "../../../cpp/tokens.js";
import { addTo } from "../../../util/groups.js";
import { commentSaysWrong } from "../judge/intent.js";
import type { Lookup } from "../library/lookup.js";
import { type Chunk, isPairedMacro, mayDeclareByMacro } from "./chunks.js";
import { commentsOn } from "./comments.js";
import {
  type Dependencies,
  dependenciesOfContext,
  dependency,
  dependencyCount,
  hidesTemplate,
  merged,
} from "./dependencies.js";
import { ELISION, GAP } from "./gaps.js";
import type { CppListing } from "./listing.js";
import type { Program } from "./program.js";

/** A statement of the listing, or all those on some lines. */
export interface Statement extends Dependencies {
  tokens: Token[];
  /** The tokens that name a hole or a guess, or something that depends on one. */
  dependent: Token[];
  /** The comments on it, or on a block around it, without their slashes. */
  comments: string[];
  /** The statement contains an ellipsis or a placeholder. */
  hasGap: boolean;
  /** The statement omits its semicolon on purpose, as in a list of expressions. */
  isNotation: boolean;
  /** It's shown outside the class, function or loop that it belongs to. */
  isExcerpt: boolean;
  /** The statement is a macro call, or is inside the arguments of one. */
  isInMacro: boolean;
}

const NEEDS_FUNCTION = words("return this co_await co_yield co_return break continue case");

export class Statements {
  readonly #described: { clause: Clause; statement: Statement }[] = [];

  /** `failedRows` have errors, so what they declare is incomplete. */
  constructor(listing: CppListing, program: Program, lookup: Lookup, failedRows: number[]) {
    const all = tokenize(listing.completion.sample.code);
    const clauses = splitClauses(all.filter(({ kind }) => kind !== "comment"));
    const comments = commentsOn(clauses, all);
    const elisions = all.filter(({ kind, text }) => kind === "comment" && ELISION.test(text));
    const known = dependenciesOfContext(listing, program, lookup);
    const holes = new Set(program.standIns.map(({ name }) => name));

    const isElidedAfter = (index: number) => {
      const [from = 0, to = 0] = [clauses[index]?.tokens.at(-1)?.end, clauses[index + 1]?.tokens[0]?.start];
      return elisions.some(({ start }) => from <= start && start < to);
    };
    const aliases = listing.own.flatMap(({ declaration, declares }) => (declaration?.kind === "alias" ? declares : []));
    const pending: [keyof Dependencies, string][] = [];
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
      const classHeads = heads.filter(({ opens }) => opens === "class").flatMap((head) => head.tokens);
      const dependent = tokens.filter(
        ({ text }, at) =>
          !isMemberName(tokens, at) && known.has(text) && dependencyCount(known.get(text) as Dependencies) > 0,
      );
      const dependencies = merged([...dependent, ...classHeads].map(({ text }) => known.get(text)));
      const statement: Statement = {
        ...dependencies,
        tokens,
        dependent,
        comments: [clause, ...heads, ...membersOf(clause, clauses[index - 1])].flatMap((it) => comments.get(it) ?? []),
        hasGap:
          tokens.some(({ text }) => text.startsWith(GAP)) ||
          (isElidedAfter(index - 1) && (clauses[index - 1]?.tokens.at(-1)?.text === ":" || first.text === "else")),
        isNotation: listing.completion.notationRows.includes(last.line),
        isExcerpt: isExcerpt(clause, chunk),
        isInMacro: mayDeclareByMacro(clause) || isPairedMacro(clause),
      };
      this.#described.push({ clause, statement });

      const hasFailed =
        failedRows.some((row) => first.line <= row && row <= last.line) ||
        (clause.parent?.opens === "class" && comments.get(clause)?.some(commentSaysWrong));
      const type = typeDeclaredIn(tokens);
      // A stand-in in a variable's initializer doesn't affect its declared type.
      const ofType = type && merged(type.map(({ text }) => known.get(text)));
      const isTypeSure = ofType && dependencyCount(ofType) < dependencyCount(dependencies);
      for (const name of declaredBy(clause).filter((it) => !holes.has(it))) {
        known.set(name, ofType ?? dependencies);
        // When several aliases of one name are shown as alternatives, bdoc uses the last, which is a guess.
        const isAlternative = !clause.parent && aliases.filter((it) => it === name).length > 1;
        if (isAlternative || hidesTemplate(name, listing)) pending.push(["guesses", name]);
        if ((hasFailed || statement.hasGap) && !isTypeSure) pending.push(["incomplete", name]);
      }
      // A class is incomplete if any of its members is, or if some are left out.
      const owner = clause.opens === "class" ? clause : (clause.closes ?? clause).parent;
      const isPartial =
        hasFailed || (isElidedAfter(index) && clause.opens !== "block") || dependencyCount(dependencies) > 0;
      const [ownerName] = owner?.opens === "class" && isPartial ? declaredBy(owner) : [];
      if (ownerName) pending.push(["incomplete", ownerName]);
      // An error affects the following lines, but not the other statements on its own line.
      if (clauses[index + 1]?.tokens[0]?.line !== last.line)
        for (const [kind, name] of pending.splice(0)) known.set(name, dependency(kind, name));
    });
  }

  /** Merges all statements on the rows into one. Its tokens are those of the first row. */
  at(...rows: number[]): Statement {
    const found = this.#on(rows).map(({ statement }) => statement);
    return {
      ...merged(found),
      tokens: this.#on(rows.slice(0, 1)).flatMap(({ statement }) => statement.tokens),
      dependent: found.flatMap(({ dependent }) => dependent),
      comments: found.flatMap(({ comments }) => comments),
      isInMacro: found.some(({ isInMacro }) => isInMacro),
      hasGap: found.some(({ hasGap }) => hasGap),
      isNotation: found.some(({ isNotation }) => isNotation),
      isExcerpt: found.some(({ isExcerpt }) => isExcerpt),
    };
  }

  /** Returns the tokens to remove with each statement on a row. For a block's head or end, that is the whole block. */
  extentsAt(row: number): Token[][] {
    return this.#on([row]).map(({ clause }) => this.#extentOf(clause));
  }

  #extentOf(clause: Clause): Token[] {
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
  return /^(?:\.|->|::)$/.test(tokens[index - 1]?.text ?? "");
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
  const { kind, body } = chunk?.declaration ?? {};
  if (chunk?.place === "class" || (kind === "function" && !body)) return true;
  const hasAny = (wanted: (text: string) => boolean) => tokens.some(({ text }) => wanted(text));
  if (kind === "function") return !chunk?.declaration?.extendsOther && hasAny((text) => text === "this");
  return chunk?.place !== "namespace" && hasAny((text) => NEEDS_FUNCTION.has(text)) && !hasAny((text) => text === "[");
}
