/** Runs checks. */
import type { CheckTools, Fault, Sample, Verdict } from "../plugin/runner.js";
import type { Origin } from "../source/origin.js";
import type { SourceReader } from "../source/reader.js";
import { digestOf } from "../util/cache.js";
import { type Mark, publishable } from "./marks.js";
import type { PlannedCheck } from "./planning.js";
import { Unexplained } from "./verdicts.js";

export interface Result extends Verdict {
  check: PlannedCheck;
  /** The location of the first fault, or of the sample if there is no fault. */
  origin: Origin;
  /** The reported faults of a failure, or the error of a doubtful sample. Empty otherwise. */
  faults: ResultFault[];
  /** With a baseline: whether it has a fault, or has lost a pass, that the baseline doesn't know. */
  isNew?: boolean;
  /** The baseline lists the sample with the same status and all its faults. */
  isAccepted?: boolean;
  /** The result is new, although the sample's text is the same as in the baseline. */
  isUnedited?: boolean;
  /** The sample is doubtful, and `--strict` was given. */
  isStrictError?: boolean;
}

export interface ResultFault extends Fault {
  /** The text of the line at fault. */
  line?: string;
  /** Stays the same when the sample moves, or when another compiler words the error differently. */
  id: string;
}

/** Enough concurrent checks to keep every core busy and to show which prefixes are worth precompiling. */
const MOST_CONCURRENT = 96;

/** Runs `work` on the items concurrently, starting them in order. */
export async function forEachAtOnce<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = items.values();
  const drain = async () => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: MOST_CONCURRENT }, drain));
}

export async function runCheck(check: PlannedCheck, tools: CheckTools, files: SourceReader): Promise<Result> {
  const verdict = await verdictOf(check, tools);
  const { reason = "", origin = check.origin, rule, proof } = verdict;
  const result = { ...verdict, reason: verdict.reason && oneLine(reason), origin: check.origin, check, faults: [] };
  if (verdict.status !== "failed" && !verdict.doubtful) return result;
  const faults = verdict.faults?.length ? verdict.faults : [{ reason, origin, rule, proof }];
  return withFaults(
    result,
    faults.map((fault) => described(fault, check, files)),
  );
}

/** Returns the result with its faults replaced. The reason, origin, rule and proof are taken from the first fault. */
export function withFaults(result: Result, faults: ResultFault[]): Result {
  const { reason, origin, rule = result.rule, proof = result.proof } = faults[0] ?? result;
  return { ...result, reason, origin, rule, proof, faults };
}

async function verdictOf(check: PlannedCheck, tools: CheckTools): Promise<Verdict> {
  try {
    return await check.run(tools);
  } catch (error) {
    if (error instanceof Unexplained) return { status: "failed", reason: error.message, rule: "unexplained" };
    throw error;
  }
}

function described(fault: Fault, check: PlannedCheck, files: SourceReader): ResultFault {
  const { origin, reason, rule } = fault;
  const line = (codeLineAt(origin, check.samples) ?? files.peek(origin.file)?.line(origin.line))?.trim();
  // One line of API markup may describe a whole class, so the names in the reason distinguish its faults.
  const names = check.samples.length === 0 ? reason.split(";")[0]?.match(/`\w+`/g) : undefined;
  const id = digestOf([line?.replace(/\s+/g, ""), rule, names]).slice(0, 8);
  return { ...fault, reason: oneLine(reason), line, id };
}

function codeLineAt({ file, line }: Origin, samples: Sample[]): string | undefined {
  for (const { role, code, lines } of samples) {
    const index = role === "listing" ? lines.findIndex((it) => it.file === file && it.line === line) : -1;
    if (index >= 0) return code.split("\n")[index];
  }
  return undefined;
}

function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, " ");
}

/** Whether a result makes the run fail. */
export function isBlocking({ isNew, status, isStrictError }: Result): boolean {
  return isStrictError || (isNew ?? status === "failed");
}

/** What a report shows of a result: its new faults, the pass that it has lost, or the error that makes it doubtful. */
export function shownFaults(result: Result): ResultFault[] {
  const { faults, origin, reason = "", rule } = result;
  if (!isBlocking(result)) return result.doubtful && !result.isAccepted ? faults : [];
  return faults.length > 0 ? faults : [{ origin, reason, rule, id: "" }];
}

/** Returns each listing's mark. A pass with stand-ins gets none, and a fault in any of its checks removes it. */
export function outcomesOf(results: Result[]): Map<Sample, Mark | undefined> {
  const outcomes = new Map<Sample, Mark | undefined>();
  for (const { check, status, checkedWith, depth, program, faults } of results) {
    const isMarked = status === "passed" && depth !== "parsed" && checkedWith !== undefined;
    // Other kinds of check compile test code, which is no use to a reader as an example.
    const isExample = check.kind === "program" || check.kind === "fragment";
    const mark = isMarked
      ? { checkedWith, program: isExample && program ? publishable(program) : undefined }
      : undefined;
    for (const sample of check.samples.filter(({ role }) => role === "listing"))
      if (faults.length > 0 || !outcomes.has(sample)) outcomes.set(sample, mark);
  }
  return outcomes;
}
