import { startOf } from "../../source/origin.js";
import { stamp } from "../../source/reader.js";
import type { MemberOutcome } from "./jobs.js";
import type { Member } from "./plan.js";

/** A member with no documents, a missing tool and a dead worker each stop only that member. */
export function failure({ input, key }: Member, error: Error): MemberOutcome {
  if (process.env.BDOC_DEBUG) console.error(error);
  const fault = { code: "project", message: `can't build ${key}: ${error.message}` };
  return {
    summary: { diagnostics: [{ severity: "error", ...fault, origin: startOf(input) }] },
    inputs: [[input, stamp(input)]],
    isRepeatable: false,
  };
}
