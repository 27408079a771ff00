/** Proof by history: compares a sample's result with the one that the same text had before the library changed. */
import { withoutComments } from "../../cpp/tokens.js";
import { type Result, type ResultFault, withFaults } from "../results.js";
import { NOT_RUN } from "../verdicts.js";

type Outcome = Pick<Result, "status" | "depth">;

/** Whether a sample passed before, and now doesn't pass, or passes only with stand-ins that it didn't need. */
export function isWorse(now: Result, before: Outcome): boolean {
  if (before.status !== "passed" || now.reason === NOT_RUN) return false;
  return now.status !== "passed" || (now.depth === "parsed" && (before.depth === "compiled" || before.depth === "run"));
}

/** Why a result that isn't a failure is worse than a pass. */
export function lossReason({ status, reason }: Result): string {
  const loss =
    status === "passed"
      ? "it used to pass in full, but now only with stand-ins"
      : "it used to pass, but is now skipped";
  return reason ? `${loss}: ${reason}` : loss;
}

/** Turns a result that `isWorse` into a failure. */
export function failedByHistory(result: Result): Result {
  const faults = result.faults.length > 0 ? result.faults : [faultOfLoss(result)];
  const failed: Result = { ...result, status: "failed", doubtful: undefined, depth: undefined };
  return withFaults(
    failed,
    faults.map((fault) => ({ ...fault, proof: "history" })),
  );
}

/** The names that a result's reason quotes, and that its sample uses. */
export function namesBlamed({ reason = "", check }: Pick<Result, "reason" | "check">): string[] {
  const used = new Set(`${check.text} ${check.context ?? ""}`.match(/\w+/g));
  const quoted = reason.match(/`[^`]+`|'[^' ]+'/g) ?? [];
  return quoted.flatMap((span) => span.match(/\w+/g) ?? []).filter((name) => used.has(name));
}

/** Returns the faults that aren't among the `known` ids. Each id matches only one fault. */
export function faultsBeyond(known: string[], faults: ResultFault[]): ResultFault[] {
  const left = [...known];
  return faults.filter(({ id }) => !left.includes(id) || left.splice(left.indexOf(id), 1).length === 0);
}

/** The failure that a change to the library has caused, if any. `removedNames` are those that the change took away. */
export function regressionOf(now: Result, before: Result, removedNames: ReadonlySet<string>): Result | undefined {
  const blamesRemoved = (reason?: string) => namesBlamed({ ...now, reason }).some((name) => removedNames.has(name));
  if (isWorse(now, before)) return failedByHistory(now);
  if (before.status === "passed")
    return now.reason !== before.reason && blamesRemoved(now.reason) ? failedByHistory(now) : undefined;
  if (now.status !== "failed") return undefined;
  const known = before.faults.map(({ id }) => id);
  const added = faultsBeyond(known, now.faults);
  // A change that fixes one fault may reveal an older one.
  const isAnyCured = before.status !== "failed" || now.faults.length - added.length < known.length;
  const caused = isAnyCured ? added.filter(({ reason }) => blamesRemoved(reason)) : added;
  return caused.length > 0 ? withFaults(now, caused) : undefined;
}

/** Marks a sample doubtful if it calls a removed function. That gives no error if the object's type is a hole. */
export function doubtOverVanished(result: Result, hasVanished: (name: string) => boolean): Result | undefined {
  for (const { code, lines } of result.check.samples) {
    const tokens = withoutComments(code);
    const call = tokens.find(({ text }, index) => tokens[index + 1]?.text === "(" && hasVanished(text));
    const origin = call && lines[call.line];
    if (!origin) continue;
    const reason = `this change removes \`${call.text}\` from the library, and this may be a use of it`;
    const fault = { reason, origin, line: code.split("\n")[call.line]?.trim(), id: "" };
    const { check } = result;
    return withFaults({ check, origin, faults: [], status: "skipped", doubtful: true }, [fault]);
  }
  return undefined;
}

/** Creates the fault for a lost pass, at the first line that contains a name quoted in the reason. */
function faultOfLoss(result: Result): ResultFault {
  const blamed = new Set(namesBlamed(result));
  const lines = result.check.samples.flatMap(({ code, lines }) =>
    code.split("\n").map((line, index) => ({ line: line.trim(), origin: lines[index] })),
  );
  const { line, origin } = lines.find(({ line }) => line.match(/\w+/g)?.some((word) => blamed.has(word))) ?? {};
  return { reason: lossReason(result), origin: origin ?? result.origin, rule: result.rule, line, id: "" };
}
