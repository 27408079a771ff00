/** Prints the results of `bdoc check` while it runs. */
import type { CheckListener } from "../project/check.js";
import type { Project } from "../project/load.js";
import type { Result } from "../samples/results.js";
import type { Diagnostic } from "../source/diagnostics.js";
import type { Report } from "./check-reporters.js";
import { formatDiagnostics, printFound } from "./diagnostics.js";
import { paint, printable } from "./terminal.js";

/** How long to hold a result until the earlier results arrive, so that a quick run prints in reading order. */
const LONGEST_WAIT_MS = 500;

export class LiveOutput implements CheckListener {
  /** The errors in the documents' markup and settings. */
  readonly errors: Diagnostic[] = [];
  /** The results that are not printed yet, by position. Printing sets the value to `undefined` and keeps the key. */
  readonly #waiting = new Map<number, Result | undefined>();
  #next = 0;
  #timer: NodeJS.Timeout | undefined;

  /** If `isQuiet` is true, the "Found" line is not printed. */
  constructor(
    private readonly report: Pick<Report, "add">,
    private readonly isQuiet: boolean,
  ) {}

  onProject(project: Project, diagnostics: Diagnostic[]): void {
    if (!this.isQuiet) printFound(project);
    process.stderr.write(formatDiagnostics(diagnostics, project.files));
    for (const diagnostic of diagnostics) if (diagnostic.severity === "error") this.errors.push(diagnostic);
  }

  onNote(note: string): void {
    showProgress();
    process.stderr.write(`${printable(note)}\n`);
  }

  onResult(result: Result | undefined, position: number, total: number): void {
    this.#waiting.set(position, result);
    for (; this.#waiting.has(this.#next); this.#next++) this.#print(this.#next);
    if (this.#next === total) this.stop();
    else {
      this.#timer ??= setTimeout(() => this.#printWaiting(), LONGEST_WAIT_MS);
      showProgress(this.#waiting.size, total);
    }
  }

  /** Prints the pending results, and clears the progress line. */
  stop(): void {
    this.#printWaiting();
    this.#waiting.clear();
    this.#next = 0;
    showProgress();
  }

  #printWaiting(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const position of [...this.#waiting.keys()].sort((a, b) => a - b)) this.#print(position);
  }

  #print(position: number): void {
    const result = this.#waiting.get(position);
    this.#waiting.set(position, undefined);
    const text = result && this.report.add?.(result);
    if (!text) return;
    showProgress();
    process.stdout.write(text);
  }
}

/** Shows the progress line on a terminal. Without arguments, clears it. */
export function showProgress(done?: number, total?: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${total ? paint("dim", `Checking samples: ${done} of ${total}`) : ""}`);
}
