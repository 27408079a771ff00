/** What went wrong when a listing was linked and run. */
import type { Execution, Sample } from "../../../../plugin/runner.js";
import { outputFault } from "../../../output.js";
import { brief } from "../../toolchain/messages.js";
import { SOURCE_NAME } from "../../toolchain/steps.js";
import { foretellsError } from "../../verdicts/comments.js";
import type { FailedRun, Problem } from "../../verdicts/evidence.js";
import { NO_STATEMENT } from "../../verdicts/evidence.js";
import { allPrinted, STATED_MARK } from "../results/instruments.js";
import type { Attempt } from "./attempt.js";
import { hasElision } from "./gaps.js";
import type { CppListing } from "./listing.js";

const FAILED_ASSERTION = /^(?:.*?: )?(?<file>[^\s:]+):(?<line>\d+): .*(?<message>Assertion .* failed)/m;

export interface Failure extends Pick<FailedRun, "failure"> {
  message: string;
  /** Of the compiled file. */
  line?: number;
  origin?: Problem["origin"];
}

/** `pieces` are the listings that show the code, each perhaps with its output. */
export function failureOf(execution: Execution, pieces: Sample[]): Failure | undefined {
  if (!execution.failure) {
    // A terminal shows both streams.
    const faultOf = ({ output }: Sample) =>
      output && outputFault(output, execution.stderr) && outputFault(output, allPrinted(execution));
    const fault = pieces.map(faultOf).find(Boolean);
    return fault && { failure: "output", message: fault.reason ?? "", origin: fault.origin };
  }
  const { file = "", line, message } = FAILED_ASSERTION.exec(execution.stderr)?.groups ?? {};
  if (message && file.endsWith(SOURCE_NAME))
    return { failure: "assertion", message: brief(message), line: Number(line) };
  const last = execution.stderr.split("\n").findLast((text) => text.trim() !== "" && !text.startsWith(STATED_MARK));
  const words = message ?? last?.trim();
  return {
    failure: message ? "precondition" : "crash",
    message: `it ${execution.failure}${words ? `: ${brief(words)}` : ""}`,
  };
}

export function problemsOfRunning(listing: CppListing, attempt: Attempt): Problem[] {
  const { linkError, execution, arranged } = attempt;
  if (linkError) return [{ kind: "link", message: linkError, statement: NO_STATEMENT }];
  const failure = execution && failureOf(execution, listing.pieces);
  if (!failure) return [];
  const { chunk, row, origin = failure.origin } = arranged.source.at(failure.line);
  const isOwn = chunk?.sample === listing.mended.sample;
  const problem = runProblem(listing, attempt, failure.failure, failure.message, isOwn ? row : undefined);
  // An assertion that an earlier listing makes is that listing's affair.
  return [{ ...problem, origin, isStateUnsure: problem.isStateUnsure || (chunk !== undefined && !isOwn) }];
}

/** With no `row`, the failure may come of any statement. */
export function runProblem(
  listing: CppListing,
  attempt: Attempt,
  failure: FailedRun["failure"],
  message: string,
  row?: number,
): Problem & FailedRun {
  const { choices, borrowed, standIns } = attempt.arranged;
  const { code } = listing.mended.sample;
  const rows = code.split("\n").map((_, index) => index);
  const statement = row === undefined ? attempt.statements().at(...rows) : attempt.statements().at(row);
  const before = row === undefined ? rows : rows.slice(0, row + 1);
  const leftOut = attempt.statements().at(...before.filter((it) => choices.blankRows.includes(it)));
  const subjects = new Set(statement.text.split(" "));
  const isAffected = row === undefined ? leftOut.text !== "" : leftOut.names.some((name) => subjects.has(name));
  const isElided = hasElision(code.split("\n").slice(0, before.length).join("\n"));
  const borrowsState = borrowed.some(
    ({ declaration, sample }) => declaration?.kind === "variable" && sample.role !== "setup",
  );
  const isBlind = row === undefined && (borrowsState || standIns.length > 0) && failure === "crash";
  const sources = failure === "type" ? statement : attempt.statements().at(...before);
  // Two objects of a stand-in are equal, where the author may have meant any two.
  const hasArbitraryValues =
    failure === "result" && standIns.some(({ name }) => new RegExp(String.raw`\b${name}\s+\w+\s*[,;]`).test(code));
  const isGuessed = hasArbitraryValues || sources.guesses.length > 0 || choices.dropped.length > 0;
  const isStateUnsure =
    failure === "type"
      ? isGuessed || statement.standIns.length > 0
      : isGuessed || (isAffected && !leftOut.remarks.some(foretellsError)) || isElided || isBlind;
  const ran = [...borrowed, ...listing.leadIn].map(({ text }) => text).join("\n");
  return { kind: "run", failure, message, statement, code: `${ran}\n${code}`, isStateUnsure };
}
