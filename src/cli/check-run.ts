import { type CheckRequest, checkProjects } from "../project/check.js";
import { isAskedForAll, rangeStart } from "../samples/git/invocation.js";
import { isBlocking, type Result, shownFaults } from "../samples/results.js";
import { annotation } from "./annotations.js";
import { LiveOutput } from "./check-live.js";
import { REPORTERS } from "./check-reporters.js";
import { whyNoVerdict } from "./check-silence.js";
import { counted, paint, printable, shownPath } from "./terminal.js";

interface CheckFlags extends Omit<CheckRequest, "failsOnDoubt" | "at"> {
  reporter: keyof typeof REPORTERS;
  includePath?: string[];
  explain?: CheckRequest["at"];
  fix?: boolean;
  "fix=results"?: boolean;
  diff?: boolean;
}

export async function check(named: string[], { strict, ...flags }: CheckFlags): Promise<void> {
  const staged = flags.staged && !isAskedForAll();
  const since = flags.since ?? (staged ? rangeStart() : undefined);
  const request = { ...flags, staged, since, includePaths: flags.includePath, failsOnDoubt: strict };
  const inputs = named.length > 0 ? named : [undefined];
  if (flags.explain) return (await import("./check-explain.js")).explain(inputs, request, flags.explain);
  const results = flags["fix=results"];
  if (flags.fix || results || flags.diff) {
    await (await import("./check-fix.js")).fix(inputs, request, { results, isDryRun: flags.diff });
    if (flags.diff) return;
  }
  await checkAndReport(inputs, request, flags);
}

async function checkAndReport(inputs: (string | undefined)[], request: CheckRequest, flags: CheckFlags): Promise<void> {
  const isChange = request.staged === true || request.since !== undefined;
  const report = REPORTERS[flags.reporter]();
  const output = new LiveOutput(report, isChange);
  let results: Result[] = [];
  try {
    for (const input of inputs) {
      for await (const checked of checkProjects({ ...request, input }, output)) {
        results = results.concat(checked.results);
        if (checked.baselineWritten) output.onNote(`Wrote ${shownPath(checked.baselineWritten)}`);
      }
    }
  } finally {
    output.stop();
  }
  if (output.errors.length > 0 || results.some(isBlocking)) process.exitCode = 1;
  if (isChange && results.length === 0 && flags.reporter === "text") return;
  process.stdout.write(report.finish(results, output.errors));
  // It is normal for a commit or a shard to have no samples to check.
  const cause = isChange || flags.shard ? undefined : whyNoVerdict(results);
  if (cause) warn(`NOTHING WAS CHECKED: no sample passed or failed. ${cause}`, flags);
  for (const line of adviceOn(results, flags)) output.onNote(line);
}

function adviceOn(results: Result[], flags: CheckFlags): string[] {
  const faults = results.flatMap(shownFaults);
  const repairs = (kind: string) => faults.filter(({ repair }) => repair?.kind === kind).length;
  const broken = results.filter((result) => isBlocking(result) && result.proof === "history").length;
  const unedited = results.filter(({ isUnedited, proof }) => isUnedited && proof !== "history").length;
  const advice: [count: number, line: string][] = [
    [broken, `${counted(broken, "sample")} passed before the library changed. Correct the documents or the change.`],
    [
      unedited,
      `The baseline has the same text for ${counted(unedited, "sample")} above, so a header, an earlier listing or a tool has changed.`,
    ],
    [flags.fix || flags["fix=results"] ? 0 : repairs("code"), `--fix can repair ${counted(repairs("code"), "fault")}.`],
    [
      flags["fix=results"] ? 0 : repairs("result"),
      `If the code is right, --fix=results can correct ${counted(repairs("result"), "stated result")}.`,
    ],
  ];
  return advice.flatMap(([count, line]) => (count > 0 ? line : []));
}

function warn(message: string, { reporter }: CheckFlags): void {
  process.stderr.write(`${paint("yellow", "warning:")} ${printable(message)}\n`);
  if (reporter === "github") process.stdout.write(annotation("warning", "bdoc check", message));
}
