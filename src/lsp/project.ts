/**
 * Keeps one project's diagnostics and symbols up to date. In a large project an edited file is first read alone, as a
 * draft, and the whole when the author pauses. Two threads take turns, so that one is always free for drafts.
 */
import { nextChange } from "../serve/watch.js";
import type { Diagnostic } from "../source/diagnostics.js";
import type { Job, Reading } from "./analysis/reading.js";
import type { Publisher } from "./diagnostics.js";
import { SymbolIndex } from "./symbols.js";
import type { OpenTexts, Texts } from "./texts.js";
import type { Thread } from "./threads.js";

export interface Services {
  texts: Texts;
  publisher: Publisher;
  threads: readonly [Thread, Thread];
  trusted: boolean;
  folders: string[];
  warn(message: string): void;
}

const PAUSE_MS = 1000;

export class OpenProject {
  readonly input: string;
  readonly index = new SymbolIndex();
  /** The project's files. While there are errors, a file that is no longer included stays in the set. */
  #files = new Set<string>();
  /** The files that can be drafted, and the thread that can draft them. */
  #parts: ReadonlySet<string> = new Set();
  #drafter: Thread;
  /** The editor's texts at the last full reading, and the diagnostics that it gave. */
  #last: { texts: OpenTexts; diagnostics: Diagnostic[] } = { texts: new Map(), diagnostics: [] };
  readonly #undrafted = new Set<string>();
  readonly #drafts = new Repeater(() => this.#draftAll());
  readonly #readings = new Repeater(() => this.#read());
  #isChangedOnDisk = false;
  #pause: NodeJS.Timeout | undefined;
  #watching = new AbortController();
  #isClosed = false;

  /** `first` was read on the first thread, from `texts`, for the file `opened`. */
  constructor(
    first: Reading,
    texts: OpenTexts,
    opened: string,
    private readonly services: Services,
  ) {
    this.input = first.input;
    this.#drafter = services.threads[0];
    this.#files.add(opened);
    this.#take(first, texts, this.#drafter);
    for (const [file, text] of services.texts.open) if (this.has(file) && text !== texts.get(file)) this.edited(file);
  }

  has(file: string): boolean {
    return this.#files.has(file);
  }

  job(): Job {
    const { trusted, folders, texts } = this.services;
    return { input: this.input, trusted, folders, texts: texts.open };
  }

  edited(file: string): void {
    if (!this.#parts.has(file)) this.readSoon();
    else {
      this.#undrafted.add(file);
      this.#drafts.start();
      clearTimeout(this.#pause);
      this.#pause = setTimeout(() => this.readSoon(), PAUSE_MS);
    }
  }

  readSoon(): void {
    clearTimeout(this.#pause);
    if (!this.#isClosed) this.#readings.start();
  }

  /** Resolves when the edits so far have been read, if only as drafts. */
  async caughtUp(): Promise<void> {
    await this.#drafts.done;
    if (this.#parts.size === 0) await this.#readings.done;
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#pause);
    this.#watching.abort();
    this.services.publisher.replace(this, []);
    this.#drafter.run("forget", this.input).catch(() => undefined);
  }

  async #read(): Promise<void> {
    const { threads } = this.services;
    const thread = threads[this.#parts.size > 0 && this.#drafter === threads[0] ? 1 : 0];
    const job = { ...this.job(), generate: this.#isChangedOnDisk };
    this.#isChangedOnDisk = false;
    try {
      const reading = await thread.run("read", job);
      if (!this.#isClosed) this.#take(reading, job.texts, thread);
    } catch (error) {
      this.services.warn((error as Error).message);
    }
  }

  #take(reading: Reading, texts: OpenTexts, thread: Thread): void {
    const { diagnostics, symbols, stamps, parts } = reading;
    const { publisher } = this.services;
    const now = this.services.texts.open;
    const faulty = new Set(diagnostics.flatMap(({ severity, origin }) => (severity === "error" ? origin.file : [])));
    // A file that was edited meanwhile has a newer draft.
    const drafted = [...texts.keys()].filter((file) => this.#parts.has(file) && now.get(file) !== texts.get(file));
    const drafts = drafted.map((file) => [file, this.index.files.get(file)] as const);
    this.index.replace(symbols, faulty);
    for (const [file, draft] of drafts) if (draft) this.index.replaceFile(file, draft);
    this.#files = new Set([...reading.files, ...(faulty.size > 0 ? this.#files : [])]);
    this.#last = { texts, diagnostics };
    if (parts && (faulty.size === 0 || this.#parts.size === 0)) {
      if (thread !== this.#drafter) this.#drafter.run("forget", this.input).catch(() => undefined);
      [this.#parts, this.#drafter] = [parts, thread];
    }

    const open = [...texts.keys()].filter((file) => this.has(file));
    const files = [...open, ...publisher.filesOf(this), ...diagnostics.map(({ origin }) => origin.file)];
    publisher.replace(
      this,
      diagnostics,
      files.filter((file) => !drafted.includes(file)),
    );
    this.#watching.abort();
    this.#watching = new AbortController();
    nextChange(stamps, this.#watching.signal).then((isChanged) => {
      this.#isChangedOnDisk ||= isChanged;
      if (isChanged) this.readSoon();
    });
  }

  async #draftAll(): Promise<void> {
    for (const file of [...this.#undrafted]) {
      this.#undrafted.delete(file);
      const job = { ...this.job(), file };
      const draft = await this.#drafter.run("draft", job).catch(() => undefined);
      if (this.#isClosed) return;
      if (!draft) this.readSoon();
      else {
        if (draft.symbols) this.index.replaceFile(file, draft.symbols);
        this.services.publisher.replace(this, this.#reliableDiagnostics(draft.diagnostics, file, job.texts), [file]);
      }
    }
  }

  /** Filters a draft's diagnostics. A new warning on an unchanged line may be only because other files are left out. */
  #reliableDiagnostics(diagnostics: Diagnostic[], file: string, texts: OpenTexts): Diagnostic[] {
    const known = new Set(
      this.#last.diagnostics.flatMap(({ origin, message }) => (origin.file === file ? message : [])),
    );
    const oldLines = new Set(this.#last.texts.get(file)?.split("\n"));
    const lines = texts.get(file)?.split("\n") ?? [];
    const isOnNewLine = ({ origin }: Diagnostic) => !oldLines.has(lines[origin.line - 1] ?? "");
    return diagnostics.filter((each) => each.severity === "error" || known.has(each.message) || isOnNewLine(each));
  }
}

/** Runs a task, and once more afterwards if it's started again meanwhile. */
class Repeater {
  done: Promise<void> = Promise.resolve();
  #isWaiting = false;

  constructor(private readonly task: () => Promise<void>) {}

  start(): void {
    if (this.#isWaiting) return;
    this.#isWaiting = true;
    this.done = this.done.then(() => {
      this.#isWaiting = false;
      return this.task();
    });
  }
}
