/** The checks of one listing: that it compiles, links and runs, and that each result is as the document states it. */
import type { Check, CheckTools, Verdict } from "../../../plugin/runner.js";
import { once } from "../../../util/once.js";
import { isNotToRun } from "../../instructions.js";
import { includedBy } from "../assemble/chunks.js";
import { borrow } from "../assemble/context.js";
import { explain } from "../assemble/explanation.js";
import { definesMain } from "../assemble/layout.js";
import { type CppListing, hasResults, moduleNameIn } from "../assemble/listing.js";
import { covers } from "../assemble/retries.js";
import { type Trial, tryListing } from "../assemble/trial.js";
import type { Evidence } from "../judge/evidence.js";
import { judge, judgeCompileFail } from "../judge/index.js";
import { bestTrial } from "../prove/alternatives.js";
import { diagnosticOf } from "../prove/diagnostics.js";
import { gapsOf, placeholderAt } from "../prove/holes.js";
import { missingIncludeError, unlistedHeaderError } from "../prove/includes.js";
import { findingFor } from "../prove/index.js";
import { missingReturns } from "../prove/returns.js";
import { findingsOfRun } from "../prove/run.js";
import type { Unit } from "../toolchain/steps.js";
import { wasReached } from "./results/assertions.js";
import { verdictOnResult } from "./results/comparison.js";

export function checksOfListing(listing: CppListing): Check[] {
  const { sample, pieces, own, leadIn, earlier, stated, completion } = listing;
  const trial = once((tools: CheckTools) => bestTrial(listing, goalFor(listing, tools)));
  const borrowed = borrow([...leadIn, ...own], earlier, hasResults(listing));
  const context = [...borrowed, ...leadIn].map(({ text }) => text).join("\n");
  const whole: Check = {
    kind: definesMain(own) || moduleNameIn(sample.code) ? "program" : "fragment",
    origin: sample.origin,
    text: sample.code,
    samples: pieces,
    context,
    async run(tools) {
      if (completion.notCode) return notCode(completion.notCode);
      return sample.instructions.includes("compile-fail")
        ? mustNotCompile(listing)
        : judge(await evidenceOf(await trial(tools), tools));
    },
  };
  const results = stated.map(
    (result): Check => ({
      kind: "claim",
      origin: result.origin,
      text: result.text,
      samples: pieces,
      context: context + sample.code,
      run: async (tools) =>
        completion.notCode ? notCode(completion.notCode) : verdictOnResult(result, await trial(tools), tools),
    }),
  );
  return [whole, ...results];
}

/** Chooses how far to build a listing. A fragment is run only if it has results to check. */
function goalFor(listing: CppListing, { mayRun }: CheckTools): Unit["goal"] {
  const { sample, own } = listing;
  if (isNotToRun(sample)) return "compile";
  if (moduleNameIn(sample.code) && !definesMain(own)) return "module";
  if (!mayRun) return definesMain(own) ? "link" : "compile";
  return definesMain(own) || hasResults(listing) ? "run" : "compile";
}

function notCode(reason: string): Verdict {
  const cause = { summary: "they aren't C++ statements", cure: "mark such a listing as text" };
  return judge({ findings: [{ rule: "pseudo-code", reason, atBest: "skipped", cause }], depth: "compiled" });
}

async function mustNotCompile(listing: CppListing): Promise<Verdict> {
  const trial = await tryListing(listing, "compile");
  const findings = trial.errors.map((error) => placeholderAt(error, trial) ?? diagnosticOf(error, trial));
  return judgeCompileFail({ sample: listing.sample, findings, depth: "compiled", program: await explain(trial) });
}

async function evidenceOf(trial: Trial, tools: CheckTools): Promise<Evidence> {
  const { listing, last, errors } = trial;
  const { execution, program } = last;
  const compileFindings = [...(await Promise.all(errors.map((error) => findingFor(error, trial)))), ...gapsOf(trial)];
  const findings = [
    ...compileFindings,
    ...(compileFindings.length === 0 ? [...(await missingIncludeError(trial)), ...unlistedHeaderError(trial)] : []),
    ...missingReturns(listing.completion.sample),
    ...findingsOfRun(trial),
  ];
  // The author may expect two objects of a stand-in type to be equal or to differ, so try the other choice too.
  const { areObjectsDistinct, standard, headers, opened } = program.choices;
  if (execution?.failure && program.standIns.length > 0 && areObjectsDistinct === (listing.stated.length === 0)) {
    const other = await tryListing(listing, trial.goal, {
      standard,
      headers,
      opened,
      areObjectsDistinct: !areObjectsDistinct,
    });
    if (other.last.execution && !other.last.execution.failure) return evidenceOf(other, tools);
  }
  const isRun = execution && listing.assertions.every((assertion) => wasReached(assertion, execution));
  return {
    sample: listing.sample,
    findings,
    depth: isRun ? "run" : "compiled",
    isTrivial: !usesLibrary(trial),
    program: await explain(trial),
  };
}

/** Whether a statement that compiled names something of the library. */
function usesLibrary({ listing, last: { program, lookup } }: Trial): boolean {
  const { meanings, borrowed, choices } = program;
  const isKept = ({ line }: { line: number }) => !choices.omitted.some((tokens) => covers(tokens, line));
  const hasStatement = listing.own.some(({ place, tokens }) => place !== "directive" && tokens.some(isKept));
  const entities = [
    ...[...meanings.known.values()].map(([meant]) => meant),
    ...[...meanings.members.values()].map(({ entity }) => entity),
  ];
  const includes = [...borrowed, ...listing.own].some(
    (chunk) => chunk.sample.role === "listing" && lookup.library.owns(includedBy(chunk) ?? ""),
  );
  return (
    hasStatement && (includes || entities.some((entity) => entity && lookup.isOwn(entity) && entity.name !== "std"))
  );
}
