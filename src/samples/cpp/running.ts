/** The checks of one listing: that it compiles, links and runs as the document says. */
import type { Check, CheckTools, Execution, Sample, Verdict } from "../../plugin/runner.js";
import type { Origin } from "../../source/origin.js";
import { isNotToRun } from "../instructions.js";
import { outputFault } from "../output.js";
import { failed, inverted, NOT_RUN, once, skipped } from "../verdicts.js";
import { definesMain } from "./layout.js";
import { type Attempt, borrowedBy, type CppListing, compileListing, hasAssertions } from "./listing.js";
import { verdictOn } from "./stated.js";
import { STATED_MARK } from "./support.js";
import { brief } from "./toolchain/messages.js";
import { type Built, SOURCE_NAME, type Unit } from "./toolchain/steps.js";

const FAILED_ASSERTION = new RegExp(String.raw`${SOURCE_NAME}:(\d+): .*(Assertion .* failed)`);
const TAKES_INPUT = /\bargv\s*\[\s*[^\]\s]|\bargc\s*[<>=!]|\bcin\b|\bscanf\b|\bifstream\b|\bfopen\b|\bgetenv\b/;

/** The Python extension module that some code defines. */
export function moduleNameIn(code: string): string | undefined {
  return /^\s*(?:BOOST_PYTHON|PYBIND11)_MODULE\s*\(\s*(\w+)/m.exec(code)?.[1];
}

/** `pieces` are the listings that make up `listing.sample`. */
export function checksOfListing(listing: CppListing, pieces: Sample[]): Check[] {
  const { sample, own, leadIn, stated } = listing;
  const outcome = once((tools: CheckTools) => compileListing(listing, goalFor(listing, pieces, tools)));
  const shared = { samples: pieces, context: [...borrowedBy(listing), ...leadIn].map(({ text }) => text).join("\n") };
  const whole: Check = {
    ...shared,
    kind: definesMain(own) || moduleNameIn(sample.code) ? "program" : "fragment",
    origin: sample.origin,
    text: sample.code,
    run: async (tools) => judge(listing, pieces, await outcome(tools)),
  };
  const results = stated.map(
    (result, number): Check => ({
      samples: pieces,
      context: shared.context + sample.code,
      kind: "claim",
      origin: result.origin,
      text: `${result.statement} // ${result.name} = ${result.value}`,
      async run(tools) {
        const attempt = await outcome(tools);
        if ("status" in attempt) return skipped("the sample that states it doesn't compile");
        if (!attempt.approach.assertsResults)
          return skipped(`\`${result.name}\` can't be compared with ${result.value}`);
        if (attempt.execution) return verdictOn(result, number, attempt.execution);
        return skipped(tools.mayRun ? "the sample that states it isn't run" : NOT_RUN);
      },
    }),
  );
  return [whole, ...results];
}

/** A fragment runs only if something is to be learnt from that. */
function goalFor({ sample, own, stated }: CppListing, pieces: Sample[], { mayRun }: CheckTools): Unit["goal"] {
  if (isNotToRun(sample)) return "compile";
  if (moduleNameIn(sample.code) && !definesMain(own)) return "module";
  if (!mayRun) return definesMain(own) ? "link" : "compile";
  const hasResults = stated.length > 0 || hasAssertions(own) || pieces.some(({ output }) => output);
  return definesMain(own) || hasResults ? "run" : "compile";
}

function judge(listing: CppListing, pieces: Sample[], attempt: Attempt | Verdict): Verdict {
  const { sample, isStrict } = listing;
  if (sample.instructions.includes("compile-fail"))
    return inverted("status" in attempt ? attempt : { status: "passed" });
  if ("status" in attempt) return attempt;
  const lineAt = (line: number) => attempt.source.at(line).origin;
  const symbol = /undefined \D*?[`'"]([A-Za-z_]\w*)/.exec(attempt.linkError ?? "")?.[1] ?? "";
  const undefinedOwn = listing.own.find(({ declares }) => declares.includes(symbol));
  if (undefinedOwn && listing.isWhole) return failed(`it doesn't link: ${attempt.linkError}`, undefinedOwn.lines[0]);
  return verdictOnRun(attempt, { code: sample.code, pieces, isComplete: isStrict || definesMain(listing.own), lineAt });
}

/** Code that has compiled. */
interface Compiled {
  code: string;
  /** The listings that show it, each perhaps with its output. */
  pieces: Sample[];
  /** Only then is it to blame for a crash. */
  isComplete: boolean;
  lineAt(line: number): Origin | undefined;
}

export function verdictOnRun({ linkError, execution }: Built, { code, pieces, isComplete, lineAt }: Compiled): Verdict {
  if (linkError) return skipped(`it compiles, but needs a library or a definition to link: ${linkError}`);
  if (!execution?.failure) {
    const faults = pieces.map(({ output }) => output && execution && outputFault(output, execution.stdout));
    return faults.find(Boolean) ?? { status: "passed" };
  }
  const [, line, assertion] = FAILED_ASSERTION.exec(execution.stderr) ?? [];
  if (assertion) return failed(brief(assertion), lineAt(Number(line)));
  const reason = `it ${execution.failure}${lastWords(execution)}`;
  if (TAKES_INPUT.test(code)) return skipped(`it needs input; without any, ${reason}`);
  return isComplete ? failed(reason) : skipped(`it compiles, but may need setting up to run: ${reason}`);
}

function lastWords({ stderr }: Execution): string {
  const last = stderr.split("\n").findLast((line) => line.trim() !== "" && !line.startsWith(STATED_MARK));
  return last ? `: ${brief(last.trim())}` : "";
}
