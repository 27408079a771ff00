/** Reads and writes cache files. A missing, damaged or unwritable file is only a cache miss. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { writeAtomically } from "./stored.js";

/** Baselines and output manifests store these digests, so the algorithm must not change. */
export function digestOf(value: unknown): string {
  const bytes = value instanceof Uint8Array ? value : JSON.stringify(value);
  return createHash("sha256").update(bytes).digest("hex").slice(0, 24);
}

/** This prefix has a fixed length, so the digest can be checked on the raw bytes, before they are parsed. */
function prefixFor(digest: string): string {
  return `{"digest":"${digest}","value":`;
}

export function load<Value>(file: string): Value | undefined {
  try {
    const bytes = readFileSync(file);
    const json = bytes.subarray(prefixFor(digestOf("")).length, -1);
    const isIntact = bytes.toString("latin1", 0, bytes.length - json.length - 1) === prefixFor(digestOf(json));
    return isIntact ? JSON.parse(json.toString()) : undefined;
  } catch {
    return undefined;
  }
}

export function store(file: string, value: unknown): void {
  try {
    const json = Buffer.from(JSON.stringify(value));
    writeAtomically(file, Buffer.concat([Buffer.from(prefixFor(digestOf(json))), json, Buffer.from("}")]));
  } catch {
    // The next run computes the value again.
  }
}
