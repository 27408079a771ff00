/** The proof `run`: with nothing guessed, a sample crashes, or contradicts an assertion or a stated result. */
import { withoutComments } from "../../../cpp/tokens.js";
import type { Execution, Sample } from "../../../plugin/runner.js";
import type { Origin } from "../../../source/origin.js";
import { outputFault } from "../../output.js";
import { wasCutShort } from "../../process.js";
import { hasElision } from "../assemble/gaps.js";
import type { Trial } from "../assemble/trial.js";
import { allPrinted } from "../checks/results/instruments.js";
import type { Diagnostic, Omission } from "../judge/evidence.js";
import { commentSaysAborts, commentSaysWrong } from "../judge/intent.js";
import { brief } from "../toolchain/messages.js";
import { SOURCE_NAME } from "../toolchain/steps.js";

const FAILED_ASSERTION = /^(?:.*?: )?(?<file>[^\s:]+):(?<line>\d+): .*?(?<message>Assertion .* failed)/m;
const READS_ARGUMENTS = /\bargv\b\s*[[,)](?!\s*[\])]*\s*\)?\s*\{)|\bargc\s*[<>=!]/;
/** A stream, a socket, or a string that names a locale, a file or an address. */
const READS_INPUT =
  /\b(?:w?cin|stdin|scanf|w?i?fstream|fopen|getenv|socket|acceptor|resolver)\b|\b(?:set)?locale\b[^;"]*"[a-z]{2}_|(?<!#\s*include\s*)"(?:[\w./\\:~-]*\w\.[a-z]\w{0,4}|\w+:\/\/[^"]*|\.{0,2}\/[\w./-]+|localhost)"/;
const VARIES =
  /\b(?:s?rand|random\w*|\w*clock|\w*timer|now|time|local_day|\w*thread|async|getpid|unordered_\w+|hash\w*|typeid|locale)\s*[(:<]|\bthread\b/;
/** Matches output that differs between machines: an address or a source location. */
const MACHINE_SPECIFIC = /\b0x[\da-f]{6,}|\.[ch](?:pp)?[:(]\d/;

export interface RunError {
  rule: "failed-assertion" | "wrong-result" | "crash";
  reason: string;
  origin?: Origin;
  /** The line in the compiled file. */
  line?: number;
  /** The program exited by itself, with a status other than 0. */
  hasExited?: boolean;
  /** bdoc stopped the program at a limit, which a slow machine or a server's loop also reaches. */
  wasStopped?: boolean;
}

/** What the values in a run depend on. */
export interface RunContext {
  /** All the code that ran. */
  code: string;
  comments: string[];
  /** `partial`: earlier code is left out. `guessed`: the values depend on a stand-in or a guess. */
  state: "known" | "guessed" | "partial";
  shownOutput?: string;
}

/** Returns the error of a run, if any. `pieces` are the listings of the program, with any output that they show. */
export function runErrorOf(execution: Execution, pieces: Sample[]): RunError | undefined {
  if (!execution.failure) {
    // The shown output may match either stream, since a terminal shows both.
    const faultOf = ({ output }: Sample) =>
      output && outputFault(output, execution.stderr) && outputFault(output, allPrinted(execution));
    const fault = pieces.map(faultOf).find(Boolean);
    return fault && { rule: "wrong-result", reason: fault.reason ?? "", origin: fault.origin };
  }
  const { file = "", line, message } = FAILED_ASSERTION.exec(execution.stderr)?.groups ?? {};
  if (message && file.endsWith(SOURCE_NAME))
    return { rule: "failed-assertion", reason: brief(message), line: Number(line) };
  const words =
    message ??
    execution.stderr
      .split("\n")
      .findLast((text) => /^(?!@bdoc-)\s*\S/.test(text))
      ?.trim();
  const reason = `it ${execution.failure}${words ? `: ${brief(words)}` : ""}`;
  return {
    rule: "crash",
    reason,
    hasExited: execution.failure.startsWith("exits"),
    wasStopped: wasCutShort(execution),
  };
}

export function proveByRun(
  error: RunError,
  { code, comments, state, shownOutput = "" }: RunContext,
): Diagnostic | Omission {
  const { rule, reason, origin } = error;
  const unchecked = (why: Omission["rule"], words: string): Omission => ({
    rule: why,
    reason: `${words} ${reason}`,
    origin,
    atBest: "compiled",
  });
  const readsArguments = READS_ARGUMENTS.test(code);
  if (READS_INPUT.test(code) || (readsArguments && (error.hasExited || rule !== "crash")))
    return unchecked("needs-input", "it needs input; without any,");
  if ((rule !== "wrong-result" && comments.some(commentSaysAborts)) || (rule === "crash" && endsItself(code)))
    return unchecked("foretold-error", "it's meant to end so:");
  const varies = rule === "wrong-result" && (VARIES.test(code) || MACHINE_SPECIFIC.test(shownOutput));
  if (state === "partial" || varies) return unchecked("unsure-state", "its values may not be the author's:");
  return { rule, reason, origin, proof: state === "known" && !readsArguments && !error.wasStopped ? "run" : undefined };
}

/** Whether the code aborts on purpose, or throws an exception that it never catches. */
function endsItself(code: string): boolean {
  const names = withoutComments(code).flatMap(({ kind, text }) => (kind === "word" ? text : []));
  const throws = names.some((name) => /^throw(?:_|$)/.test(name)) && !names.includes("catch");
  return throws || names.some((name) => /^(?:abort|(?:set_)?terminate)$/.test(name));
}

export function linkOmission(message: string): Omission {
  const cause = {
    summary: "they need a library or a definition to link",
    cure: "name the library in `link-flags` under [check]",
  };
  return {
    rule: "left-undefined",
    reason: `it needs a library or a definition to link: ${message}`,
    atBest: "compiled",
    cause,
  };
}

/** What went wrong when a listing was linked and run. */
export function findingsOfRun(trial: Trial): (Diagnostic | Omission)[] {
  const { linkError, execution, program, rowOf } = trial.last;
  if (linkError) return [linkOmission(linkError)];
  const error = execution && runErrorOf(execution, trial.listing.pieces);
  if (!error) return [];
  const { chunk, origin = error.origin } = program.source.at(error.line);
  const row = rowOf(error);
  const context = runContextOf(trial, row);
  // A failed assertion in borrowed code belongs to the earlier listing, so it doesn't fail this one.
  return [proveByRun({ ...error, origin }, chunk && row === undefined ? { ...context, state: "partial" } : context)];
}

/** Returns the context of the value computed on `row`. With no `row`, any statement may affect the value. */
export function runContextOf({ listing, last, errors }: Trial, row?: number): RunContext {
  const { choices, borrowed, standIns, meanings } = last.program;
  const lines = listing.completion.sample.code.split("\n");
  const rows = lines.map((_, index) => index).slice(0, row === undefined ? undefined : row + 1);
  const [before, statement] = [
    last.statements().at(...rows),
    last.statements().at(...(row === undefined ? rows : [row])),
  ];
  const names = new Set(statement.tokens.flatMap(({ kind, text }) => (kind === "word" ? text : [])));
  const isAffected = choices.omitted.some((tokens) => {
    const start = tokens[0]?.line ?? 0;
    const isRelated = row === undefined || (start <= row && tokens.some(({ text }) => names.has(text)));
    return isRelated && !last.statements().at(start).comments.some(commentSaysWrong);
  });
  const isPartial =
    isAffected ||
    hasElision(lines.slice(0, rows.length).join("\n")) ||
    before.incomplete.length > 0 ||
    choices.dropped.length > 0;
  const borrowsState = borrowed.some(
    ({ declaration, sample }) => declaration?.kind === "variable" && sample.role !== "setup",
  );
  // A name that compiles in the only meaning that it has is no guess.
  const isGuessed =
    before.guesses.some((name) => meanings.known.get(name)?.length !== 1) ||
    standIns.length > 0 ||
    (row === undefined && borrowsState) ||
    errors.some(({ kind }) => kind === "slip");
  return {
    code: [...borrowed, ...listing.leadIn]
      .map(({ text }) => text)
      .concat(lines)
      .join("\n"),
    comments: statement.comments,
    state: isPartial ? "partial" : isGuessed ? "guessed" : "known",
    shownOutput: listing.sample.output?.text,
  };
}
