/** The checks of one listing: that it compiles, links and runs, and that each result is as the document states it. */
import type { Check, CheckTools, Verdict } from "../../../../plugin/runner.js";
import { isNotToRun } from "../../../instructions.js";
import { inverted, once } from "../../../verdicts.js";
import { borrow } from "../../context.js";
import { definesMain } from "../../layout.js";
import type { Unit } from "../../toolchain/steps.js";
import { verdictOn } from "../../verdicts/judge.js";
import { verdictOnResult } from "../results/comparison.js";
import { type CppListing, hasResults, moduleNameIn } from "./listing.js";
import { type Trial, tryListing } from "./trial.js";

export function checksOfListing(listing: CppListing): Check[] {
  const { sample, pieces, own, leadIn, earlier, stated } = listing;
  const trial = once((tools: CheckTools) => tryListing(listing, goalFor(listing, tools)));
  const borrowed = borrow([...leadIn, ...own], earlier, hasResults(listing));
  const context = [...borrowed, ...leadIn].map(({ text }) => text).join("\n");
  const whole: Check = {
    kind: definesMain(own) || moduleNameIn(sample.code) ? "program" : "fragment",
    origin: sample.origin,
    text: sample.code,
    samples: pieces,
    context,
    run: async (tools) => judge(await trial(tools)),
  };
  const results = stated.map(
    (result): Check => ({
      kind: "claim",
      origin: result.origin,
      text: result.text,
      samples: pieces,
      context: context + sample.code,
      run: async (tools) => verdictOnResult(result, await trial(tools), tools),
    }),
  );
  return [whole, ...results];
}

/** A fragment runs only if something is to be learnt from that. */
function goalFor(listing: CppListing, { mayRun }: CheckTools): Unit["goal"] {
  const { sample, own } = listing;
  if (isNotToRun(sample)) return "compile";
  if (moduleNameIn(sample.code) && !definesMain(own)) return "module";
  if (!mayRun) return definesMain(own) ? "link" : "compile";
  return definesMain(own) || hasResults(listing) ? "run" : "compile";
}

function judge({ evidence, attempt }: Trial): Verdict {
  const verdict = verdictOn(evidence, attempt?.execution ? "run" : "compiled");
  if (!evidence.sample.instructions.includes("compile-fail")) return verdict;
  const opposite = inverted(verdict);
  return { ...opposite, rule: "marked-compile-fail", depth: opposite.status === "passed" ? "compiled" : undefined };
}
