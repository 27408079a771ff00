/** Finds a single-header copy among a library's headers, so that no name is declared twice. */
import { statSync } from "node:fs";
import { textOf } from "./catalog.js";

/** The least share of the total size that a copy has. It may lack some of its parts, or their comments. */
const LEAST_SHARE = 0.25;

/** Removes the single-header copy if the docs include one of its parts. Otherwise removes the parts. */
export function withoutCopies(files: string[], isIncluded: (file: string) => boolean): string[] {
  const sizes = files.map((file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0);
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const copy = files[sizes.indexOf(largest)];
  if (!copy || largest < LEAST_SHARE * sizes.reduce((a, b) => a + b, 0)) return files;
  const copied = new Set(linesOf(copy));
  const parts = files.filter((file) => {
    const lines = file === copy ? [] : linesOf(file);
    return lines.length > 0 && lines.filter((line) => copied.has(line)).length >= 0.9 * lines.length;
  });
  if (parts.length < 2) return files;
  const leftOut = new Set(parts.some(isIncluded) ? [copy] : parts);
  return files.filter((file) => !leftOut.has(file));
}

/** Returns a file's code lines. Directives and comments are skipped: amalgamation tools rewrite them. */
function linesOf(file: string): string[] {
  return textOf(file)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => /^\w/.test(line));
}
