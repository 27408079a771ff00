import { Refusal, type Reporter, UsageError } from "../source/diagnostics.js";
import type { Origin } from "../source/origin.js";

/** Runs one stage, and reports an exception as an error. `fallback` is the location for an exception without one. */
export async function guarded<Result>(
  report: Reporter,
  fallback: Origin,
  stage: () => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await stage();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    if (error instanceof Refusal) report.error(error.origin, error.code, error.message);
    else if (process.env.BDOC_DEBUG) throw error;
    else if (error instanceof RangeError && /call stack/.test(error.message)) {
      report.error(fallback, "limit", "this document's markup is nested too deeply");
    } else {
      const reason = error instanceof Error ? error.message : String(error);
      report.error(fallback, "internal", `bdoc or a plugin failed here: ${reason} (set BDOC_DEBUG=1 for details)`);
    }
    return undefined;
  }
}
