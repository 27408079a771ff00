/** Checks a page's Python: `>>>` transcripts and scripts, against the extension modules that its C++ defines. */

import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Check, CheckTools, Execution, Sample, SamplePage, Verdict } from "../../plugin/runner.js";
import { once } from "../../util/once.js";
import { type CppListing, moduleNameIn } from "../cpp/assemble/listing.js";
import { tryListing } from "../cpp/assemble/trial.js";
import type { Compiler } from "../cpp/toolchain/compiler.js";
import { isNotToRun } from "../instructions.js";
import { outputFault } from "../output.js";
import { matchingTitle } from "../page.js";
import { type Limits, runProgram } from "../process.js";
import { checkOf, failed, inverted, NOT_RUN, skipped } from "../verdicts.js";
import { DRIVER, REPORT_FILE, type Report, SESSION_FILE, type Session } from "./driver.js";
import { environmentFor } from "./interpreter.js";
import { isTestSetup, sessionsOf } from "./sessions.js";

interface Outcome {
  reports: Report[];
  execution?: Execution;
}

const BINDING = /\b(?:class_|enum_) *<|\bdef\w* *\(|_MODULE\b/;
const TAKES_INPUT = /\b(?:sys\.argv|sys\.stdin|os\.environ|argparse)\b/;
const COMMENT_ON_FAILURE = /#.*\b(?:error|crash|fail|raise|throw)/i;
const IMPORT = /(?<=^(?:>>> )?)(?:import|from) \w.*/gm;

export function planPython(samples: Sample[], page: SamplePage, cpp: CppListing[], compiler: Compiler): Check[] {
  const modules = cpp.filter(({ sample }) => moduleNameIn(sample.code));
  const positionOf = ({ origin }: Sample) => page.samples.findIndex((sample) => sample.origin === origin);
  const moduleOf = (sample: Sample) => modules.findLast((listing) => positionOf(listing.sample) < positionOf(sample));
  return sessionsOf(samples, moduleOf).flatMap(({ module, members, judged }) => {
    const imports = samples
      .slice(0, samples.indexOf(members.find((member) => !isTestSetup(member)) as Sample))
      .flatMap(({ code, doctest }) => (doctest ? [] : (code.match(IMPORT) ?? [])));
    const outcome = once((tools: CheckTools) =>
      runSession(sessionOf(members, imports, tools, compiler.workshop.limits), module, compiler),
    );
    return members.flatMap((sample, index) => {
      const run = async (tools: CheckTools) => {
        const ran = await outcome(tools);
        const verdict = afterFailedSetup(members, ran) ?? judge(sample, index, ran, page, compiler);
        if (verdict.status === "passed" && !tools.mayRun) return skipped(NOT_RUN);
        return { ...verdict, checkedWith: `Python ${(await compiler.python()).version}` };
      };
      const context = [module?.sample, ...members.slice(0, index)].map((earlier) => earlier?.code).join("\n");
      const kind = sample.language === "pycon" ? "transcript" : "fragment";
      return judged.includes(sample) ? checkOf(sample, kind, run, context) : [];
    });
  });
}

function sessionOf(samples: Sample[], imports: string[], { mayRun }: CheckTools, { outputBytes }: Limits): Session {
  return {
    outputBytes,
    imports: mayRun ? imports : [],
    samples: samples.map((sample) => ({
      code: sample.code,
      isTranscript: /^\s*>>>/m.test(sample.code),
      mayRun: mayRun && !isNotToRun(sample),
      skipIf: sample.doctest?.skipIf ?? [],
      globalSetup: sample.doctest?.globalSetup ?? "",
      shown: sample.output?.text ?? "",
    })),
  };
}

async function runSession(session: Session, module: CppListing | undefined, compiler: Compiler): Promise<Outcome> {
  const { workshop } = compiler;
  const python = await compiler.python();
  const run = async (folder: string): Promise<Outcome> => {
    writeFileSync(path.join(folder, SESSION_FILE), JSON.stringify(session));
    const command = [python.executable, "-c", DRIVER];
    const execution = await runProgram(command, folder, workshop.limits, environmentFor(python));
    const file = path.join(folder, REPORT_FILE);
    const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(0, -1) : [];
    return { reports: lines.map((line) => JSON.parse(line)), execution };
  };
  const { last: attempt } =
    module && session.samples.some(({ mayRun }) => mayRun) ? await tryListing(module, "module") : {};
  // The imports of plain Python aren't tracked, so only a session that builds a module is cached.
  if (!module || attempt?.unit.goal !== "module" || attempt.errors.length > 0 || attempt.linkError)
    return workshop.job({}, run);
  return compiler.buildThen(attempt.unit, [session, DRIVER], (_, folder, product) => {
    const extension = process.platform === "win32" ? ".pyd" : ".so";
    renameSync(product, path.join(folder, `${moduleNameIn(module.sample.code)}${extension}`));
    return run(folder);
  });
}

/** Sphinx runs none of a group's tests after its `testsetup` has failed. */
function afterFailedSetup(members: Sample[], { reports }: Outcome): Verdict | undefined {
  const isFailure = ({ outcome }: Report) => outcome !== "ok" && outcome !== "skipped";
  const report = reports.find((each, index) => isTestSetup(members[index] as Sample) && isFailure(each));
  return report && skipped(`its testsetup fails: ${report.message}`);
}

function judge(
  sample: Sample,
  index: number,
  { reports, execution }: Outcome,
  page: SamplePage,
  compiler: Compiler,
): Verdict {
  const report = reports[index];
  if (!report) {
    const failure = execution?.failure ?? "ends early";
    return index === reports.length ? failed(`Python ${failure}`) : skipped(`in an earlier sample, Python ${failure}`);
  }
  const { outcome, message, printed } = report;
  const origin = sample.lines[report.line];
  if (outcome === "skipped") return skipped(message);
  if (sample.instructions.includes("compile-fail")) return inverted({ status: outcome === "ok" ? "passed" : "failed" });
  const isStrict = matchingTitle(sample, compiler.workshop.settings["strict-sections"]) !== undefined;
  switch (outcome) {
    case "ok":
      return (printed !== null && sample.output && outputFault(sample.output, printed)) || { status: "passed" };
    case "ellipsis":
      return skipped("an ellipsis stands for code that's left out", origin);
    case "unknown":
      return (isStrict ? failed : skipped)(`it needs what the page never defines: ${message}`, origin);
    case "syntax":
      return (isStrict || sample.language === "pycon" ? failed : skipped)(`it isn't valid Python: ${message}`, origin);
    case "raises":
      if (COMMENT_ON_FAILURE.test(sample.code.split("\n")[report.line] ?? ""))
        return skipped(`the document says that it fails: ${message}`, origin);
      if (TAKES_INPUT.test(sample.code)) return skipped(`it needs input; without any, ${message}`, origin);
      if (isModuleOutdated(sample, page))
        return skipped(`it may rely on bindings that are in no module: ${message}`, origin);
      return failed(message, origin);
    default:
      return failed(message, origin);
  }
}

/** Whether a C++ fragment after the page's last module adds or changes bindings. */
function isModuleOutdated(sample: Sample, { samples }: SamplePage): boolean {
  const last = samples
    .slice(0, samples.indexOf(sample))
    .findLast(({ code, language }) => language === "cpp" && BINDING.test(code));
  return last !== undefined && moduleNameIn(last.code) === undefined;
}
