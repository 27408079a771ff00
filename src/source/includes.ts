import path from "node:path";
import type { Reporter } from "./diagnostics.js";
import { enforceLimit } from "./limits.js";
import type { Origin } from "./origin.js";

/** Whether `file` may be included at `from`. Reports a cycle as an error, and throws if the chain is too deep. */
export function mayInclude(file: string, from: Origin, report: Reporter): boolean {
  const chain = [from.file];
  for (let trail = from.via; trail; trail = trail.from.via) {
    if (trail.how !== "expanded") chain.unshift(trail.from.file);
  }
  enforceLimit("includeDepth", chain.length, from);
  const start = chain.indexOf(file);
  if (start < 0) return true;
  const cycle = [...chain.slice(start), file].map((link) => path.basename(link)).join(" → ");
  report.error(from, "include-cycle", `include cycle: ${cycle}`);
  return false;
}
