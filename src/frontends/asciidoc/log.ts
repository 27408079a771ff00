import { Logger, LoggerManager, Reader, Severity } from "@asciidoctor/core";
import { charactersOf } from "./markup.js";
import type { State } from "./state.js";

interface Message {
  text: string;
  source_location?: { lineno: number } | null;
}

// A list item's reader has no document, so by default it would log to the console.
Object.defineProperty(Reader.prototype, "logger", { get: () => LoggerManager.logger, configurable: true });

/** Reports Asciidoctor's messages as warnings, since none of them would fail Asciidoctor's own build. */
class LocatingLogger extends Logger {
  constructor(private readonly state: State) {
    super();
  }

  override add(severity: number | string, message: unknown): boolean {
    if (Number(severity) < Severity.WARN) return true;
    const { text, source_location: cursor } = typeof message === "string" ? { text: message } : (message as Message);
    const { transcript, context, here } = this.state;
    const origin = cursor && cursor.lineno <= transcript.length ? transcript.originOf(cursor.lineno) : here;
    context.report.warning(origin, "asciidoc", charactersOf(text));
    return true;
  }
}

let lastTurn: Promise<unknown> = Promise.resolve();

/**
 * Reports what Asciidoctor logs during `work`. Its logger is global, so documents are read one at a time. Its
 * per-document logger option is not used: that enables async hooks, which slow down every later promise.
 */
export function withLog<Result>(state: State, work: () => Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(async () => {
    const previous = LoggerManager.logger;
    LoggerManager.logger = new LocatingLogger(state);
    try {
      return await work();
    } finally {
      LoggerManager.logger = previous;
    }
  });
  lastTurn = turn.catch(() => undefined);
  return turn;
}
