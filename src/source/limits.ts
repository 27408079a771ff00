import { Refusal } from "./diagnostics.js";
import type { Origin } from "./origin.js";

/** Bounds on hostile or runaway input, far above what real documents need. `docs/limits.md` states them. */
export const LIMITS = {
  /** Bytes in one source file. */
  fileSize: 32 * 2 ** 20,
  /** Markup inside markup. */
  nesting: 200,
  /** Files included from included files. */
  includeDepth: 64,
  /** Templates, macros, entities or substitutions expanding inside one another. */
  expansionDepth: 100,
  /** Expansions and inclusions in one document. */
  expansions: 500_000,
  /** Characters that expansions and repeated inclusions add to one document. */
  expandedSize: 32 * 2 ** 20,
} as const;

const SUBJECTS: Record<keyof typeof LIMITS, string> = {
  fileSize: "bytes in one file",
  nesting: "levels of nested markup",
  includeDepth: "levels of nested includes",
  expansionDepth: "levels of nested expansion",
  expansions: "expansions in one document",
  expandedSize: "characters of expanded text",
};

/** Throws a `Refusal` if `amount` exceeds the limit. */
export function enforceLimit(limit: keyof typeof LIMITS, amount: number, origin: Origin): void {
  if (amount <= LIMITS[limit]) return;
  throw new Refusal(origin, "limit", `more than ${LIMITS[limit].toLocaleString("en")} ${SUBJECTS[limit]}`);
}

/** Counts one document's expansions, which can grow exponentially while staying shallow. */
export class ExpansionBudget {
  #count = 0;
  #size = 0;

  spend(characters: number, origin: Origin): void {
    this.#count += 1;
    this.#size += characters;
    enforceLimit("expansions", this.#count, origin);
    enforceLimit("expandedSize", this.#size, origin);
  }
}
