/** `bdoc check --fix` and `--diff`. */
import { chmodSync, readFileSync, statSync } from "node:fs";
import { structuredPatch } from "diff";
import type { CheckRequest } from "../project/check.js";
import { Fixer } from "../project/check-fix.js";
import { UsageError } from "../source/diagnostics.js";
import { writeAtomically } from "../util/stored.js";
import { repositoryPath } from "./annotations.js";
import { showProgress } from "./check-live.js";
import { placeOf } from "./check-text.js";
import { formatDiagnostics } from "./diagnostics.js";
import { counted, printable, shownPath } from "./terminal.js";

interface FixOptions {
  /** Correct stated results too. */
  results?: boolean;
  /** Print a patch instead of changing the files. */
  isDryRun?: boolean;
}

export async function fix(inputs: (string | undefined)[], request: CheckRequest, options: FixOptions): Promise<void> {
  const errors = new Set<string>();
  let done = 0;
  const fixer = new Fixer(options.results === true, {
    onProject({ files }, diagnostics) {
      done = 0;
      for (const each of diagnostics) if (each.severity === "error") errors.add(formatDiagnostics([each], files));
    },
    onNote() {},
    onResult: (_result, _position, total) => showProgress(++done, total),
  });
  try {
    for (const input of inputs) await fixer.fix({ ...request, input, updateBaseline: false, ignoresBaseline: true });
  } finally {
    showProgress();
  }
  const { contents, originals, made, refused } = fixer;
  if (options.isDryRun) {
    for (const [file, before] of originals) process.stdout.write(patchOf(file, before, contents.get(file) as Buffer));
    process.stderr.write([...errors].join(""));
    if (made.length > 0 || fixer.leavesFailures || errors.size > 0) process.exitCode = 1;
  } else write(fixer);
  const lines = [
    ...(options.isDryRun ? [] : made).map(({ origin, repair }) => `${placeOf(origin)}: fixed: ${repair.description}`),
    ...refused.map(({ origin, repair, why }) => `${placeOf(origin)}: not fixed: ${repair.description}, as ${why}`),
    `${options.isDryRun ? "Would make" : "Made"} ${counted(made.length, "repair")} in ${counted(originals.size, "file")}`,
  ];
  process.stderr.write(`${printable(lines.join("\n"))}\n`);
}

function write({ contents, originals }: Fixer): void {
  const [edited] = [...originals].find(([file, before]) => !readFileSync(file).equals(before)) ?? [];
  if (edited) throw new UsageError(`${shownPath(edited)} changed during the check, so nothing was fixed; run it again`);
  for (const file of originals.keys()) {
    const { mode } = statSync(file);
    writeAtomically(file, contents.get(file) as Buffer);
    chmodSync(file, mode);
  }
}

/** Builds the patch from raw bytes, so that `git apply` and `patch -p1` accept it for any encoding and line ends. */
function patchOf(file: string, before: Buffer, after: Buffer): Buffer {
  const { hunks } = structuredPatch("", "", before.toString("latin1"), after.toString("latin1"), "", "", {
    context: 3,
  });
  const lines = hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
  // A tab marks the end of a name that has spaces.
  const name = repositoryPath(file).replace(/^.* .*$/, "$&\t");
  return Buffer.concat([Buffer.from(`--- a/${name}\n+++ b/${name}\n`), Buffer.from(`${lines.join("\n")}\n`, "latin1")]);
}
