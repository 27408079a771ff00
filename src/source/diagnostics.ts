import type { Origin } from "./origin.js";

export type Severity = "error" | "warning" | "note";

export interface Diagnostic {
  severity: Severity;
  /** A stable name for the kind of fault, such as `unresolved-link`. */
  code: string;
  message: string;
  origin: Origin;
  /** Lines to print verbatim, such as the output of a program that failed. */
  details?: string;
}

/** Receives the diagnostics of front ends, passes and back ends. Work continues after an error. */
export interface Reporter {
  error(origin: Origin, code: string, message: string, details?: string): void;
  warning(origin: Origin, code: string, message: string, details?: string): void;
  note(origin: Origin, code: string, message: string): void;
  /** Suppresses the warnings about links to these ids, which are missing only because of the error at `cause`. */
  holdBackLinks?(cause: Origin, ids: ReadonlySet<string>): void;
}

/** The codes of errors after which some text is skipped or misread. */
const TEXT_LOSS_CODES = new Set(["syntax", "malformed-xml", "misplaced", "missing-file", "unreadable-file"]);
/** The codes of warnings that can result if the lost text had a definition or the end of a section. */
const FOLLOW_ON_CODES = new Set([
  "unresolved-link",
  "unresolved-name",
  "unresolved-footnote",
  "unknown-template",
  "unmatched-section",
  "undefined-substitution",
]);

/** Collects diagnostics in order. A fault in a template is kept once, however often the template expands. */
export class DiagnosticLog implements Reporter {
  readonly diagnostics: Diagnostic[] = [];
  readonly #seen = new Set<string>();
  #loss: Origin | undefined;
  readonly #lostIds: { cause: Origin; ids: ReadonlySet<string> }[] = [];
  /** For each cause, the note that replaces its suppressed warnings. */
  readonly #held = new Map<Origin, { note: Diagnostic; count: number }>();

  /** With `strict`, warnings count as errors. */
  constructor(private readonly strict = false) {}

  get failed(): boolean {
    return this.diagnostics.some(({ severity }) => severity === "error");
  }

  error(origin: Origin, code: string, message: string, details?: string): void {
    if (TEXT_LOSS_CODES.has(code)) this.#loss ??= origin;
    this.add({ severity: "error", code, message, origin, ...(details && { details }) });
  }

  warning(origin: Origin, code: string, message: string, details?: string): void {
    const cause = this.#causeOf(code, message);
    if (cause) this.#holdBack(cause);
    else this.add({ severity: this.strict ? "error" : "warning", code, message, origin, ...(details && { details }) });
  }

  holdBackLinks(cause: Origin, ids: ReadonlySet<string>): void {
    this.#lostIds.push({ cause, ids });
  }

  note(origin: Origin, code: string, message: string): void {
    this.add({ severity: "note", code, message, origin });
  }

  add(diagnostic: Diagnostic): void {
    const { file, line, column } = diagnostic.origin;
    const key = `${file}:${line}:${column}:${diagnostic.message}`;
    if (this.#seen.has(key)) return;
    this.#seen.add(key);
    this.diagnostics.push(diagnostic);
  }

  #causeOf(code: string, message: string): Origin | undefined {
    if (this.#loss && FOLLOW_ON_CODES.has(code)) return this.#loss;
    if (code !== "unresolved-link") return undefined;
    const target = /"([^"]*)"/.exec(message)?.[1] ?? "";
    return this.#lostIds.find(({ ids }) => ids.has(target))?.cause;
  }

  #holdBack(origin: Origin): void {
    const held = this.#held.get(origin) ?? {
      note: { severity: "note", code: "held-back", message: "", origin },
      count: 0,
    };
    if (held.count++ === 0) this.diagnostics.push(held.note);
    this.#held.set(origin, held);
    const warnings =
      held.count === 1
        ? "1 warning that this may have caused is"
        : `${held.count} warnings that this may have caused are`;
    held.note.message = `${warnings} held back until it's corrected`;
  }
}

/** Thrown when reading a document can't go on. It's reported as a located error. */
export class Refusal extends Error {
  constructor(
    readonly origin: Origin,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** Thrown for invalid usage or a missing tool. The message says how to fix it. The CLI exits with status 2. */
export class UsageError extends Error {}

/** Thrown if the named file or folder does not exist, or has no documents. */
export class MissingProject extends UsageError {}
