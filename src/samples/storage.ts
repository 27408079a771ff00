/** Files in the cache. They may be absent, damaged or unwritable, which costs time and nothing else. */
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";

export function digestOf(value: unknown): string {
  const bytes = Buffer.isBuffer(value) ? value : JSON.stringify(value);
  return createHash("sha256").update(bytes).digest("hex").slice(0, 24);
}

export function load<Value>(file: string): Value | undefined {
  try {
    const { digest, value } = JSON.parse(readFileSync(file, "utf8"));
    return digest === digestOf(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function store(file: string, value: unknown): void {
  try {
    writeWhole(file, JSON.stringify({ digest: digestOf(value), value }));
  } catch {
    // The next run works it out again.
  }
}

/** Writes a file so that no reader ever sees a part of it. */
export function writeWhole(file: string, content: string): void {
  const draft = `${file}.${randomUUID()}`;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(draft, content);
  renameSync(draft, file);
}
