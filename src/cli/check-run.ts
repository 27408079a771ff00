import { type CheckRequest, checkProjects } from "../project/check.js";
import { isBlocking, type Result } from "../samples/results.js";
import { REPORTERS } from "./check-reporters.js";
import { printDiagnostics } from "./diagnostics.js";
import { paint, shownPath } from "./terminal.js";

interface CheckFlags extends CheckRequest {
  reporter: keyof typeof REPORTERS;
  includePath?: string[];
}

export async function check(inputs: string[], flags: CheckFlags): Promise<void> {
  const results: Result[] = [];
  let hasErrors = false;
  for (const input of inputs.length > 0 ? inputs : [undefined]) {
    try {
      for await (const checked of checkProjects({ ...flags, input, includePaths: flags.includePath }, showProgress)) {
        showProgress();
        printDiagnostics(checked.project);
        hasErrors ||= checked.project.report.failed;
        results.push(...checked.results);
        if (checked.baselineWritten) process.stderr.write(`Wrote ${shownPath(checked.baselineWritten)}\n`);
      }
    } finally {
      showProgress();
    }
  }
  process.stdout.write(REPORTERS[flags.reporter](results));
  if (hasErrors || results.some(isBlocking)) process.exitCode = 1;
}

/** With no figures, it clears the line. */
function showProgress(done?: number, total?: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${total ? paint("dim", `Checking samples: ${done} of ${total}`) : ""}`);
}
