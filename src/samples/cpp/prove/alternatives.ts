/** Rules out bdoc's own choices: the standard, the headers, the meaning of a name, and the scope of a statement. */
import { attempt } from "../assemble/attempt.js";
import type { CompileError, ListingError } from "../assemble/errors.js";
import type { CppListing } from "../assemble/listing.js";
import type { Choices } from "../assemble/program.js";
import { covers } from "../assemble/retries.js";
import { type Trial, tryListing } from "../assemble/trial.js";
import { fullName } from "../library/meanings.js";
import type { Unit } from "../toolchain/steps.js";
import { isMissingOperator, unmatchedCall } from "../toolchain/wording.js";
import { failsAsWritten } from "./as-written.js";
import { holeAt, isUnexplained } from "./holes.js";
import { waysToIsolate } from "./isolation.js";

const SINCE_CPP20 = /\b(?:concept|requires|consteval|constinit|char8_t|co_await|co_return|co_yield)\b|<= >/;
const MOST_CHANGES = 4;

/** The trial of a listing under the choices that leave the fewest errors. */
export async function bestTrial(listing: CppListing, goal: Unit["goal"]): Promise<Trial> {
  const isModern = listing.own.some(({ tokens }) =>
    SINCE_CPP20.test(tokens.map(({ kind, text }) => (kind === "literal" ? "" : text)).join(" ")),
  );
  let overrides: Partial<Choices> = isModern ? { standard: (await otherStandards(listing)).later } : {};
  let trial = await tryListing(listing, goal, overrides);
  for (let round = 0; round < MOST_CHANGES; round++) {
    const better = await improved(trial, overrides);
    if (!better) break;
    ({ trial, overrides } = better);
  }
  return trial;
}

async function otherStandards({ page }: CppListing): Promise<{ later?: string; earlier?: string }> {
  return { later: await page.project.latestStandard(), earlier: (await page.compiler.fallbackStandards()).earlier };
}

async function improved(
  trial: Trial,
  overrides: Partial<Choices>,
): Promise<{ trial: Trial; overrides: Partial<Choices> } | undefined> {
  const open = openErrors(trial);
  for (const found of open) {
    const error = found.kind === "name" ? found.reported : found.kind === "compile" ? found : undefined;
    if (!error) continue;
    for await (const change of alternativesTo(found, error, trial)) {
      const { choices } = error.attempt.program;
      const probe = await attempt(trial.listing, { ...choices, ...change }, "compile");
      const isHere = (row: number | undefined) => row === undefined || covers(error.statement.tokens, row);
      if (
        probe.errors.some((it) => it.message === error.error.message || (isHere(probe.rowOf(it)) && !change.standard))
      )
        continue;
      const other = await tryListing(trial.listing, trial.goal, { ...overrides, ...change });
      if (openErrors(other).length < open.length) return { trial: other, overrides: { ...overrides, ...change } };
    }
  }
  return undefined;
}

function openErrors(trial: Trial): ListingError[] {
  return trial.errors.filter((it) => isUnexplained(it, trial) || holeAt(it, trial)?.rule === "other-configuration");
}

/** Yields other choices that may remove an error. Costly ones are tried only if the error would fail the listing. */
async function* alternativesTo(
  found: ListingError,
  error: CompileError,
  trial: Trial,
): AsyncGenerator<Partial<Choices>> {
  const { listing } = trial;
  const { lookup, program } = error.attempt;
  const { choices } = program;
  const isOfName = found.kind === "name";
  const name = isOfName ? found.token.text : "";
  if (isOfName && !lookup.library.words().has(name) && found.scope?.name.split("::")[0] !== "std") return;
  const isAsWritten = failsAsWritten(error, trial);
  const isFragment = !isAsWritten && (error.place === "listing" || error.place === "template");
  if (isFragment && !isOfName) yield* [...otherMeanings(error), ...otherScopes(error, listing)];
  const { later, earlier } = await otherStandards(listing);
  if (later && !choices.standard) yield { standard: later };
  const wouldFail = isAsWritten || listing.isMarked || waysToIsolate(error, trial, isOfName).length > 0;
  if (isFragment && !error.isSyntax && (wouldFail || isMissingOperator(error.error))) {
    const words = `${listing.sample.code} ${error.error.message}`.match(/\w+/g) ?? [];
    const headers = await listing.page.project.optionalHeaders(words, unmatchedCall(error.error));
    const opened = isMissingOperator(error.error) ? await listing.page.project.operatorNamespaces(headers) : [];
    const fresh = headers.filter((header) => !choices.headers.includes(header));
    if (fresh.length > 0) yield { headers: [...choices.headers, ...fresh] };
    if (opened.length > 0 && choices.opened.length === 0) yield { headers: [...choices.headers, ...fresh], opened };
  }
  if (earlier && wouldFail && !choices.standard) yield { standard: earlier };
}

function otherMeanings({ statement, attempt: { program } }: CompileError): Partial<Choices>[] {
  const changes = [...program.meanings.known].flatMap(([name, [meant, other]]) => {
    const isUsed = statement.tokens.some(({ text }) => text === name);
    const isOpen = meant && other && isUsed && (meant.kind === "function" || other.scope !== "std");
    return isOpen ? [{ refused: [...program.choices.refused, fullName(meant)] }] : [];
  });
  return changes.slice(-2);
}

function otherScopes({ row, attempt: { program } }: CompileError, { own }: CppListing): Partial<Choices>[] {
  const { layout, outside } = program.choices;
  const chunk = own.find(({ tokens }) => covers(tokens, row));
  const isMovable = chunk?.place === "either" && (!chunk.declaration || /\b(?:extern|static)\b|\(/.test(chunk.text));
  if (isMovable && row !== undefined && !outside.includes(row)) return [{ outside: [...outside, row], layout: "flat" }];
  return layout === "nested" && own.some(({ place }) => place === "namespace") ? [{ layout: "flat" }] : [];
}
