/** Compiles a listing again and again, each time getting past what stopped it, and gathers the evidence. */
import { includedBy, isPairedMacro } from "../../chunks.js";
import { fullName } from "../../library/meanings.js";
import type { Unit } from "../../toolchain/steps.js";
import { type Evidence, NO_STATEMENT, type Problem } from "../../verdicts/evidence.js";
import { firstFault } from "../../verdicts/judge.js";
import type { StatedResult } from "../results/stated.js";
import type { Choices } from "./arrangement.js";
import { type Attempt, attempt } from "./attempt.js";
import { brokenHeaderIn, type Correction, correctionAfter } from "./corrections.js";
import { hasElision } from "./gaps.js";
import type { CppListing } from "./listing.js";
import { problemOfBareness, problemsOfContext, problemsOfReading, usesLibrary } from "./problems.js";
import { problemsOfRunning } from "./running.js";
import { unseenSlips } from "./unknown-names.js";

export interface Trial {
  listing: CppListing;
  evidence: Evidence;
  /** The last compilation, unless reading the listing was enough. */
  attempt?: Attempt;
  wrongTypes: Map<StatedResult, NonNullable<Correction["wrongTypes"]>[number][1]>;
}

const MOST_ROUNDS = 12;

export async function tryListing(listing: CppListing, goal: Unit["goal"]): Promise<Trial> {
  const evidence = evidenceOfReading(listing);
  const isUnreadable = evidence.problems.some(
    (it) => it.kind === "flaw" && it.flaw !== "semicolon" && it.flaw !== "return",
  );
  if (isUnreadable || firstFault(evidence)) return { listing, evidence, wrongTypes: new Map() };

  const start = firstChoices(listing);
  const trial = await settle(listing, evidence, start, goal);
  const { problem } = firstFault(trial.evidence) ?? {};
  if (!problem || !trial.attempt || listing.sample.instructions.includes("compile-fail")) return trial;
  for (const change of alternativesTo(problem, trial.attempt)) {
    const other = await settle(listing, evidence, { ...start, ...change }, goal);
    const isSame = ({ kind, origin }: Problem) => kind === problem.kind && origin?.line === problem.origin?.line;
    const fault = firstFault(other.evidence)?.problem;
    const getsFurther = !fault || (fault.origin?.line ?? 0) > (problem.origin?.line ?? Number.POSITIVE_INFINITY);
    if (getsFurther && !other.evidence.problems.some(isSame)) return other;
  }
  return trial;
}

function evidenceOfReading(listing: CppListing): Evidence {
  const { sample, isWhole, isStrict, mended } = listing;
  const isAbridged = hasElision(mended.sample.code) || mended.findings.some(({ kind }) => kind === "gap");
  return { sample, isWhole, isStrict, isAbridged, usesLibrary: false, problems: problemsOfReading(listing) };
}

function firstChoices({ own, leadIn, earlier, isWhole, stated, page }: CppListing): Choices {
  const directives = [...leadIn, ...own].filter(({ place }) => place === "directive");
  // A macro that configures a header has to come before it.
  const setsMacro = directives
    .slice(0, directives.findLastIndex(includedBy) + 1)
    .some(({ declares }) => declares.length > 0);
  const declared = new Set([...earlier, ...own].flatMap(({ declares }) => declares));
  const namesGlobal = own.some(({ names }) =>
    names.free.some(({ before, token }) => before === "::" && declared.has(token.text)),
  );
  const hasPreamble = page.compiler.workshop.settings.preamble !== undefined;
  const layout =
    setsMacro || (isWhole && !hasPreamble)
      ? "bare"
      : isWhole || own.some(isPairedMacro) || namesGlobal
        ? "flat"
        : "nested";
  const none = { dropped: [], refused: [], holes: [], headers: [], blanks: [], blankRows: [], outside: [] };
  return { ...none, layout, results: stated, areObjectsDistinct: stated.length === 0 };
}

async function settle(listing: CppListing, start: Evidence, first: Choices, goal: Unit["goal"]): Promise<Trial> {
  const found: Problem[] = [];
  const wrongTypes: Trial["wrongTypes"] = new Map();
  let last = await attempt(listing, first, goal);
  const borrows = last.arranged.borrowed.length > 0;
  const bare = first.layout === "bare" && last.errors.length > 0 ? last : undefined;
  for (let round = 0; last.errors.length > 0; round++) {
    const {
      change,
      problems = [],
      wrongTypes: types = [],
    } = (await brokenHeaderIn(last)) ?? correctionAfter(last, goal);
    found.push(...problems);
    for (const [result, pair] of types) wrongTypes.set(result, pair);
    if (!change || firstFault({ ...start, borrows, problems: found })) break;
    if (round === MOST_ROUNDS) {
      found.push({ kind: "unfinished", message: last.errors[0]?.message ?? "", statement: NO_STATEMENT });
      break;
    }
    last = await attempt(listing, { ...last.arranged.choices, ...change }, goal);
  }
  const all = [...start.problems, ...(await problemsOfContext(last, found)), ...found, ...unseenSlips(last, found)];
  if (bare && all.length === 0 && last.arranged.choices.layout !== "bare") all.push(...problemOfBareness(bare, last));
  const problems = [...all, ...problemsOfRunning(listing, last)];
  return {
    listing,
    evidence: { ...start, borrows, usesLibrary: usesLibrary(last), problems },
    attempt: last,
    wrongTypes,
  };
}

/** The ways in which bdoc's own choices might be what's wrong. */
function alternativesTo(problem: Problem, { arranged, listing }: Attempt): Partial<Choices>[] {
  const { choices, meanings, standIns } = arranged;
  if (problem.kind === "run") return standIns.length > 0 ? [{ areObjectsDistinct: !choices.areObjectsDistinct }] : [];
  if (problem.kind !== "error" || (problem.place !== "listing" && problem.place !== "template")) return [];
  const words = problem.statement.text.split(" ");
  const changes = [...meanings.known].flatMap(([name, [meant, other]]): Partial<Choices>[] => {
    const isOpen = meant && other && words.includes(name) && (meant.kind === "function" || other.scope !== "std");
    return isOpen ? [{ refused: [fullName(meant)] }] : [];
  });
  const row = listing.sample.lines.indexOf(problem.origin ?? listing.sample.origin);
  const chunk = listing.own.find(({ tokens }) => (tokens.at(-1)?.line ?? 0) >= row);
  const isMovable = chunk?.place === "either" && (!chunk.declaration || /\b(?:extern|static)\b|\(/.test(chunk.text));
  const mayBeGlobal = choices.layout === "nested" && listing.own.some(({ place }) => place === "namespace");
  if (isMovable) changes.push({ outside: [row], layout: "flat" });
  else if (mayBeGlobal) changes.push({ layout: "flat" });
  return changes.slice(-3);
}
