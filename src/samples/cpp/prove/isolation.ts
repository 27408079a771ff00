/** The proof `isolation`: a statement that depends on no hole or guess fails, and the program compiles without it. */

import { pairBrackets } from "../../../cpp/brackets.js";
import { declarationIn } from "../../../cpp/declarations.js";
import { isIdentifier } from "../../../cpp/keywords.js";
import { readNames } from "../../../cpp/names.js";
import { MACRO_NAME } from "../../../cpp/statements.js";
import type { Token } from "../../../cpp/tokens.js";
import { blankComments } from "../../../cpp/tokens.js";
import { attempt } from "../assemble/attempt.js";
import { dependencyCount } from "../assemble/dependencies.js";
import { type Edit, replacement } from "../assemble/edits.js";
import type { CompileError, ListingError } from "../assemble/errors.js";
import { GAP } from "../assemble/gaps.js";
import { covers } from "../assemble/retries.js";
import type { Trial } from "../assemble/trial.js";
import type { Diagnostic } from "../judge/evidence.js";
import type { Lookup } from "../library/lookup.js";
import * as wording from "../toolchain/wording.js";
import { diagnosticOf } from "./diagnostics.js";
import { holeAt } from "./holes.js";

const MOST_CALLS_TRIED = 2;

export async function proveInIsolation(found: ListingError, trial: Trial): Promise<Diagnostic | undefined> {
  const error = found.kind === "compile" ? found : found.kind === "name" && !holeAt(found, trial) && found.reported;
  // Another compiler's standard library may have the name.
  if (found.kind === "name" && /^std\b/.test(found.scope?.name ?? "")) return undefined;
  if (!error || trial.last.errors.length > 0) return undefined;
  for (const substitution of waysToIsolate(error, trial, found.kind === "name")) {
    const { choices } = trial.last.program;
    // A variable keeps its declaration, even where its value has an error, since only its type matters.
    const isNeeded = (tokens: Token[]) =>
      declarationIn(tokens)?.names.some((name) => error.statement.tokens.some(({ text }) => text === name.text));
    const omitted = choices.omitted.filter((tokens) => !covers(tokens, error.row) && !isNeeded(tokens));
    const { errors } = await attempt(trial.listing, { ...choices, omitted, substitution }, trial.goal);
    if (errors.some(({ message }) => message === error.error.message))
      return { ...diagnosticOf(found, trial), proof: "isolation" };
  }
  return undefined;
}

/** Returns the substitutions to try. `undefined` keeps the statement. An edit keeps one call that has no holes. */
export function waysToIsolate(failure: CompileError, trial: Trial, isOfName = false): (Edit | undefined)[] {
  const { error, statement, row, place, isSyntax } = failure;
  if (row === undefined || (place !== "listing" && place !== "template")) return [];
  if (isSyntax && !wording.isFunctionForObject(error)) return [];
  if ((wording.dependsOnSurroundings(error) && !isOfName) || mayMeanMore(failure, trial)) return [];
  const isPlain = !statement.hasGap && !statement.isExcerpt && !statement.isNotation;
  const isSure = isPlain && statement.guesses.length + statement.incomplete.length === 0;
  if (isSure && dependencyCount(statement) === 0 && !wording.mayInvolve([], error)) return [undefined];
  // No stand-in changes how many arguments a function takes, or how a declaration parses.
  const isOfShape = (isSure && wording.isWrongArgumentCount(error)) || (isPlain && wording.isFunctionForObject(error));
  if (isOfShape && place === "listing" && !wording.isCallOfStandIn(error)) return [undefined];
  if (wording.mayInvolve([], error) || failure.error.instantiationStack.some((line) => line !== error.line)) return [];
  const [extent] = failure.attempt.statements().extentsAt(row);
  const { code } = trial.listing.completion.sample;
  return independentCalls(failure)
    .slice(0, extent ? MOST_CALLS_TRIED : 0)
    .map((call) =>
      replacement(
        extent as Token[],
        `(void)(${blankComments(code.slice(call[0]?.start, call.at(-1)?.end)).replaceAll("\n", " ")});`,
      ),
    );
}

/** Whether the document may give a name in the statement another meaning, or more operators, than the program has. */
function mayMeanMore(
  { error, statement, attempt: { program, lookup }, place }: CompileError,
  { listing }: Trial,
): boolean {
  if (program.absent.some(({ text }) => text.includes('"'))) return true;
  // Only its definition says in which scope a macro belongs, and what must come before it.
  if (statement.isInMacro && !wording.isWrongMacroArgumentCount(error)) return true;
  const supplied = readNames(statement.tokens).free.flatMap(
    ({ token }) => program.meanings.known.get(token.text)?.[0] ?? [],
  );
  const unqualified = supplied.filter(({ kind }) => kind !== "namespace" && kind !== "macro");
  if (wording.isWrongKindOfName(error) && unqualified.some(({ name }) => !name.includes("_"))) return true;
  const callee = unqualified.find(({ name }) => name === wording.unmatchedCall(error));
  const isBare = statement.tokens.some(({ text }, at, all) => text === callee?.name && all[at + 2]?.text === ")");
  if (callee && !callee.name.includes("_") && (!lookup.isOwn(callee) || callee.name.length <= 2 || isBare)) return true;
  // Docs write `vector::size_type` without template arguments, and print containers with their own operator.
  const isTemplateAsScope = wording.isWrongKindOfName(error) && namesTemplateAsScope(statement.tokens, lookup);
  if (isTemplateAsScope || wording.cannotPrintStandardType(error)) return true;
  const isOfOperands = wording.isMissingOperator(error) || wording.isFailedConversion(error);
  const words = new Set(`${error.message} ${error.detail}`.match(/\w+/g));
  const classes = [...program.borrowed, ...listing.own].filter(({ declaration }) => declaration?.kind === "class");
  return classes.some(({ declares: [name = ""], sample }) => {
    if (sample.role === "setup" || !words.has(name)) return false;
    const isBorrowed = sample !== listing.completion.sample;
    if (isBorrowed && (isOfOperands || wording.classCalledIn(error) === name)) return true;
    return (isOfOperands || place !== "listing") && listing.page.document.extendsElsewhere(name, listing.sample);
  });
}

function namesTemplateAsScope(tokens: Token[], lookup: Lookup): boolean {
  const isClass = (name: string) => lookup.library.named(name).some(({ kind }) => kind === "class");
  return tokens.some(({ text }, at) => tokens[at + 1]?.text === "::" && isClass(text));
}

/** The longest calls in a statement that name nothing unknown, such as `b.f(1)` in `use(b.f(1), hole)`. */
function independentCalls({ statement: { tokens, dependent } }: CompileError): Token[][] {
  const { partners } = pairBrackets(tokens);
  const { bound } = readNames(tokens);
  const isUnknown = (token: Token) =>
    dependent.includes(token) || bound.has(token.text) || token.text === "this" || token.text.startsWith(GAP);
  const calls: Token[][] = [];
  for (let start = 0; start < tokens.length; start++) {
    const isHead = isIdentifier(tokens[start]) && !/^(?:\.|->|::|>|new)$/.test(tokens[start - 1]?.text ?? "");
    if (!isHead || isIdentifier(tokens[start - 1]) || MACRO_NAME.test(tokens[start]?.text ?? "")) continue;
    let callEnd = 0;
    for (let end = start + 1; !tokens.slice(start, end).some(isUnknown); ) {
      if (tokens[end - 1]?.text === ")") callEnd = end;
      const closer = /^[([<]$/.test(tokens[end]?.text ?? "") ? partners.get(end) : undefined;
      if (closer !== undefined) end = closer + 1;
      else if (/^(?:\.|->|::)$/.test(tokens[end]?.text ?? "")) end += 2;
      else break;
    }
    if (callEnd > 0) calls.push(tokens.slice(start, callEnd));
    start = Math.max(start, callEnd - 1);
  }
  return calls;
}
