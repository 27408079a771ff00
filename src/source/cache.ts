/** Files in the cache. They may be absent, damaged or unwritable, which costs time and nothing else. */
import { createHash } from "node:crypto";
import { readStored, writeAtomically } from "./stored.js";

/** Baselines and output folders keep these digests, so the way to work one out may not change. */
export function digestOf(value: unknown): string {
  const bytes = value instanceof Uint8Array ? value : JSON.stringify(value);
  return createHash("sha256").update(bytes).digest("hex").slice(0, 24);
}

export function load<Value>(file: string): Value | undefined {
  const { digest, value } = (readStored(file) ?? {}) as { digest?: string; value?: Value };
  return value !== undefined && digest === digestOf(value) ? value : undefined;
}

export function store(file: string, value: unknown): void {
  try {
    writeAtomically(file, JSON.stringify({ digest: digestOf(value), value }));
  } catch {
    // The next run works it out again.
  }
}
