import { startOf } from "../../source/origin.js";
import { stamp } from "../../source/reader.js";
import type { MemberOutcome } from "./jobs.js";
import type { Member } from "./plan.js";

/** The outcome for a member that can't be built: no documents, a missing tool or a dead worker. The others go on. */
export function failure({ input, key }: Member, error: Error): MemberOutcome {
  if (process.env.BDOC_DEBUG) console.error(error);
  const fault = { code: "project", message: `can't build ${key}: ${error.message}` };
  return {
    summary: { diagnostics: [{ severity: "error", ...fault, origin: startOf(input) }] },
    inputs: [[input, stamp(input)]],
    isRepeatable: false,
  };
}
