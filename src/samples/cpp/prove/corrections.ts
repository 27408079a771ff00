/** Proposes small edits for an error, the likeliest first. `repair.ts` tests them with the compiler. */
import path from "node:path";
import { pairBrackets } from "../../../cpp/brackets.js";
import { isIdentifier, KEYWORDS } from "../../../cpp/keywords.js";
import { MACRO_NAME } from "../../../cpp/statements.js";
import type { Token } from "../../../cpp/tokens.js";
import { offsetInListing } from "../assemble/attempt.js";
import { dependencyCount } from "../assemble/dependencies.js";
import { type Correction, deleting, inserting, remapEdits, replacement } from "../assemble/edits.js";
import type { CompileError, HeaderError, ListingError, NameError } from "../assemble/errors.js";
import { nearestMember, nearestTo, unusedVariablesFor } from "../assemble/spelling.js";
import type { Trial } from "../assemble/trial.js";
import type { ErrorRule } from "../judge/evidence.js";
import { isPublic } from "../library/headers.js";
import { isMisspellingOf } from "../library/misspellings.js";
import { isUnexplained } from "./holes.js";

export interface Proposal extends Correction {
  /** The rule to report if this edit fixes the error. */
  rule?: ErrorRule;
  reason?: string;
  /** The name or header that was meant. */
  meant?: string;
  row?: number;
  /** The two names aren't similar, so the edit counts only if it leaves no error at all in the statement. */
  isGuess?: boolean;
}

const MOST_PROPOSALS = 6;

/** Returns the proposed edits for an error. Their offsets refer to the listing's original code. */
export function proposalsFor(error: ListingError, trial: Trial): Proposal[] {
  if (error.kind === "slip") return error.slip.corrections;
  const { sample, completion } = trial.listing;
  const proposals =
    error.kind === "header"
      ? forHeader(error, trial)
      : error.kind === "name"
        ? [...forName(error, trial), ...(error.reported?.isSyntax ? forSyntax(error.reported, trial) : [])]
        : forSyntax(error, trial);
  return proposals.slice(0, MOST_PROPOSALS).flatMap((proposal) => {
    const edits = remapEdits(proposal.edits, completion.sample.code, sample.code);
    return edits ? { ...proposal, edits } : [];
  });
}

function forHeader({ header, directive }: HeaderError, { last: { lookup } }: Trial): Proposal[] {
  const headers = lookup.library.headers();
  const stemOf = (name: string) => name.replace(/\.\w+$/, "");
  const sameNamed = lookup.library
    .headersNamed(path.posix.basename(header))
    .filter((other) => other.split("/")[0] === header.split("/")[0] || header.startsWith(other.split("/")[0] ?? ""));
  // A document has to name an internal header only when it holds definitions.
  const moved = isPublic(header) ? sameNamed.filter(isPublic) : sameNamed;
  // A name with no folder and no extension is a standard header.
  const near = headers.filter(
    (other) => isMisspellingOf(header, other) || (/[./]/.test(header) && stemOf(other) === stemOf(header)),
  );
  const start = directive.start + directive.text.indexOf(header);
  return [...(moved.length === 1 ? moved : []), ...near].map((meant) => ({
    description: `write <${meant}>`,
    edits: [{ start, end: start + header.length, text: meant }],
    meant: `<${meant}>`,
  }));
}

function forName({ token, use, scope }: NameError, { listing, last: { lookup } }: Trial): Proposal[] {
  const { library } = lookup;
  const name = token.text;
  if (!use && library.words().has(name) && (scope?.kind !== "namespace" || library.named(name).length > 0)) return [];
  const near = use
    ? nearestTo(use, listing, lookup)
    : nearestMember(name, scope?.kind === "namespace" ? lookup.namesIn(scope.name) : library.words());
  const same = listing.own.flatMap(({ tokens }) => tokens.filter(({ text }) => text === name));
  if (near) return [renaming(same, near)];
  return use ? unusedVariablesFor(use, listing).map((meant) => ({ ...renaming(same, meant), isGuess: true })) : [];
}

function renaming(tokens: Token[], meant: string): Proposal {
  const edits = tokens.map((token) => replacement([token], meant));
  const description = `write \`${meant}\` for \`${tokens[0]?.text}\``;
  return { description, edits, rule: "misspelt-name", meant: `\`${meant}\`` };
}

/** A keyword can't name a member, so `.default(` may be short for `.default_value(`. */
function forKeywords(tokens: Token[], { last: { lookup } }: Trial): Proposal[] {
  const members = tokens.filter(
    ({ text }, at) => KEYWORDS.has(text) && tokens[at - 1]?.text === "." && tokens[at + 1]?.text === "(",
  );
  return members.flatMap((token) =>
    [...lookup.library.words()]
      .filter((word) => word.startsWith(`${token.text}_`))
      .map((meant) => ({ ...renaming([token], meant), reason: `\`${token.text}\` is a keyword` })),
  );
}

function forSyntax(error: CompileError, trial: Trial): Proposal[] {
  const { statement, row, isSyntax, place } = error;
  if (row === undefined || place !== "listing") return [];
  const { tokens } = statement;
  const colons = tokens.filter(
    ({ text, start, end }, at) =>
      text === ":" && tokens[at - 1]?.end === start && tokens[at + 1]?.start === end && isIdentifier(tokens[at + 1]),
  );
  const scopes = colons.map((colon): Proposal => ({ ...inserting(":", colon.end), reason: "`::` has only one colon" }));
  const angles = forAngles(tokens, trial);
  if (isSyntax)
    return [...angles, ...scopes, ...forKeywords(tokens, trial), ...forLineEnds(tokens, row), ...fixItsOf(error)];
  // An unclosed template `<` may parse as a comparison. Skip errors at holes, which an edit might only hide.
  const closings = isUnexplained(error, trial) ? angles.filter(({ edits }) => edits[0]?.text === ">") : [];
  return [...closings, ...scopes];
}

/** Proposes edits for a template's unpaired `<` or `>`. */
function forAngles(tokens: Token[], { listing }: Trial): Proposal[] {
  const { partners } = pairBrackets(tokens);
  const isValue = (name: string) =>
    listing.own.some(({ names }) => names.bound.get(name) === "value") ||
    (name.length < 3 && !tokens.some((it, at) => it.text === name && tokens[at - 1]?.text === "."));
  const rule = "unbalanced-brackets";
  return tokens.flatMap((token, index): Proposal[] => {
    const previous = tokens[index - 1];
    if (!previous || partners.has(index)) return [];
    // Without a template before it, `>>` is an operator.
    if (token.text === ">" && previous.text === ">" && tokens.slice(0, index).some(({ text }) => text === "<"))
      return [{ ...deleting(token), rule, reason: "this `>` closes nothing", row: token.line }];
    const isTouching = previous.end === token.start || previous.text === "template";
    if (token.text !== "<" || previous.kind !== "word" || !isTouching || isValue(previous.text)) return [];
    const rest = tokens.slice(index + 1);
    const before = (test: (next: Token) => boolean) =>
      rest.filter((it, at) => /[\w>\]*&]$/.test(it.text) && rest[at + 1] !== undefined && test(rest[at + 1] as Token));
    const ends = [
      ...before((next) => isIdentifier(next) || /^(?:class|struct)$/.test(next.text)).filter(
        ({ text }) => !/^(?:const|class|typename|unsigned)$/.test(text),
      ),
      ...before(({ text }) => /^[({;)]$/.test(text)).slice(0, 2),
      ...before(({ text }) => text === "::")
        .reverse()
        .slice(0, 2),
      ...before(({ text }) => text === ","),
    ];
    return ends.map(({ end }) => ({
      ...inserting(">", end),
      rule,
      reason: "this `<` is never closed",
      row: token.line,
    }));
  });
}

function forLineEnds(tokens: Token[], errorRow: number): Proposal[] {
  const { partners } = pairBrackets(tokens);
  const ends = tokens.filter((token, at) => {
    // An error on a macro's own line is in its expansion, and a semicolon after it would only move that.
    const endsMacroCall = token.text === ")" && MACRO_NAME.test(tokens[(partners.get(at) ?? 0) - 1]?.text ?? "");
    if (endsMacroCall && errorRow <= token.line) return false;
    const next = tokens[at + 1];
    return next?.kind === "word" && next.line > token.line && (isIdentifier(token) || /["')\]}\d]$/.test(token.text));
  });
  return ends.map(({ end, text, line }) => ({
    ...inserting(";", end),
    rule: "missing-semicolon",
    reason: `a semicolon is missing after \`${text}\``,
    row: line,
  }));
}

/** Returns the compiler's fix-its that insert one `;`, `,` or `>`. */
function fixItsOf({ error, attempt, statement }: CompileError): Proposal[] {
  // A stand-in of the wrong kind makes the compiler suggest punctuation that the statement doesn't need.
  if (dependencyCount(statement) > 0) return [];
  return error.fixIts.flatMap(({ line, start, end, text }) => {
    const offset = offsetInListing(attempt, line, start);
    return offset !== undefined && start === end && /^[;,>]$/.test(text) ? [inserting(text, offset)] : [];
  });
}
