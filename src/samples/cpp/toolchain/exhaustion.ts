/** Detects that a tool ran out of disk space, memory or another resource, which says nothing about the sample. */
import type { Execution } from "../../../plugin/runner.js";

const SHORTAGES: [pattern: RegExp, what: string][] = [
  [/No space left on device|Disk quota exceeded|File too large|File size limit exceeded|\bSIGXFSZ$/, "disk space"],
  [
    /out of memory|memory exhausted|Cannot allocate memory|failed to map segment|an instance of 'std::bad_alloc'/i,
    "memory",
  ],
  // The kernel kills the largest process when memory runs out.
  [/Killed signal terminated|: Killed\b|signal 9\b|\bSIGKILL$|^exits with status 137$/, "memory, or was killed"],
  [/Resource temporarily unavailable|Too many open files|\bE(?:AGAIN|NOMEM|MFILE|NFILE)$/, "processes or open files"],
  [/CPU time limit exceeded|\bSIGXCPU$/, "processor time"],
];
/** Matches ordinary diagnostics, which are ignored because they may quote any text from the sample. */
const ABOUT_CODE = /^\s|^\.+ |:\d+: (?:error|warning|note):|undefined (?:reference|symbol)/;

/** What the tool ran out of, with the line that shows it. */
export function shortageIn({ failure, stdout, stderr }: Execution): string | undefined {
  if (failure === undefined) return undefined;
  const lines = [...`${stderr}\n${stdout}`.split("\n").filter((line) => !ABOUT_CODE.test(line)), failure];
  for (const [pattern, what] of SHORTAGES) {
    const line = lines.find((each) => pattern.test(each));
    if (line) return `${what} (${line === failure ? "it " : ""}${line.slice(0, 200)})`;
  }
  return undefined;
}
