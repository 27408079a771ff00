import { accessSync, constants, existsSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import path from "node:path";
import { isInside, namesIn } from "../util/paths.js";
import { decode, type Encoding } from "./decode.js";
import { DiagnosticLog, Refusal, type Reporter } from "./diagnostics.js";
import { SourceFile } from "./file.js";
import { enforceLimit } from "./limits.js";
import { type Origin, startOf } from "./origin.js";
import { type Action, actionFor, type UnmadeSource } from "./unmade.js";

export interface ReaderOptions {
  /** Nothing outside these folders is read, even through a symbolic link. */
  confineTo?: string[];
  /** Contents that replace files on disk, by absolute path. `null` hides a file. */
  overlay?: ReadonlyMap<string, Buffer | null>;
  gate?: PublicationGate;
}

/** Decides which files may enter a site or a book. */
export interface PublicationGate {
  /** Returns why an existing file must not be published, or `undefined` if it may be. */
  objectionTo(file: string): Objection | undefined;
  /** Whether bdoc wrote a file, and nobody has changed it since. */
  isOutput(file: string): boolean;
  /** Counts a file or a folder as a part of the project. */
  admit(place: string): void;
}

export interface Objection {
  /** The text that follows the file's name in a message, such as `is hidden`. */
  reason: string;
  /** The user can allow the file by naming it with `-I`. */
  canBeNamed?: boolean;
  /** The file's author asked for it to be left out. */
  isIntended?: boolean;
}

/** The settings that apply to the files that are read next. */
export interface Expectations {
  /** The encoding of the files that are not UTF-8. */
  encoding?: Encoding;
  unmade?: readonly UnmadeSource[];
}

/** Limits the encoding warnings, because an old site may have a Latin-1 character on hundreds of pages. */
const MAX_ENCODING_WARNINGS = 5;

/** All of a document's files are read here. It decodes them, applies the gate, and records the build's dependencies. */
export class SourceReader {
  /** Every path that was read or searched for, even if it is missing, with its `stamp` at that time. */
  readonly dependencies = new Map<string, string>();
  /** The files whose bytes were read. */
  readonly sources = new Set<string>();
  /** Whether reads go through the publication gate. False while settings are read, as they may be in hidden files. */
  isPublishing = false;
  /** Called for each request for a text file, with the location of the request. */
  onRead?: (file: string, from: Origin) => void;
  readonly #files = new Map<string, SourceFile>();
  readonly #permitted = new Set<string>();
  readonly #roots: string[] | undefined;
  readonly #reportedActions = new Set<Action>();
  #guesses = 0;
  #silent: SourceReader | undefined;
  #expected: Expectations = {};

  constructor(
    private readonly report: Reporter,
    private readonly options: ReaderOptions = {},
  ) {
    this.#roots = options.confineTo?.filter(existsSync).map((folder) => realpathSync(folder));
  }

  expect(expected: Expectations): void {
    this.#expected = expected;
  }

  /** Allows a path from the project's settings to be published. It does nothing under `--safe`. */
  admit(place: string): void {
    if (!this.#roots) this.options.gate?.admit(place);
  }

  /** Whether a Jamfile action would generate this missing file. If so, warns at `from`, once for each action. */
  excuses(file: string, from: Origin): boolean {
    const action = actionFor(file, this.#expected.unmade ?? []);
    if (action === undefined) return false;
    if (this.#reportedActions.has(action)) return true;
    this.#reportedActions.add(action);
    const missing = `${path.basename(file)} is left out, with any other file that the action "${action.name}" writes`;
    this.report.warning(from, "missing-file", `${missing}; run it with a table like this in bdoc.toml`, action.table);
    return true;
  }

  /** Reads a text file that is requested at `from`. On failure, reports a diagnostic there and returns `undefined`. */
  read(file: string, from: Origin, expected?: Encoding): SourceFile | undefined {
    const absolute = path.resolve(file);
    this.onRead?.(absolute, from);
    const known = this.#files.get(absolute);
    if (known) return this.permits(absolute, from) ? known : undefined;
    const bytes = this.readBytes(absolute, from);
    if (!bytes) return undefined;
    const { text, encoding, guessed, damaged } = decode(bytes, expected ?? this.#expected.encoding);
    const source = new SourceFile(absolute, text, encoding);
    this.#files.set(absolute, source);
    if (text.includes("\0"))
      throw new Refusal(
        startOf(absolute),
        "encoding",
        'this is not a text file; if it is UTF-16, save it with a byte-order mark, or set encoding = "utf-16le" in bdoc.toml',
      );
    if (damaged) {
      const cure = 'save the file as UTF-8, or correct the encoding that it declares or "encoding" in bdoc.toml';
      const first = source.originAt(text.indexOf("\ufffd"));
      this.report.warning(first, "encoding", `a byte here is not valid in the encoding ${encoding}; ${cure}`);
    } else if (guessed && ++this.#guesses <= MAX_ENCODING_WARNINGS) {
      const first = source.originAt(text.search(/[^\0-\x7f]/));
      const cure = 'save it as UTF-8, or name its code page in bdoc.toml, as in encoding = "windows-1251"';
      const others = this.#guesses === MAX_ENCODING_WARNINGS ? ". Further such files aren't listed" : "";
      this.report.warning(
        first,
        "encoding",
        `this file isn't UTF-8, so its encoding is taken for Windows-1252; ${cure}${others}`,
      );
    }
    return source;
  }

  readBytes(file: string, from: Origin): Buffer | undefined {
    return this.isFile(file) && !this.permits(file, from) ? undefined : this.consult(file, from);
  }

  /** Like `readBytes`, but bypasses the gate. For files that are not published, such as another site's inventory. */
  consult(file: string, from: Origin): Buffer | undefined {
    const staged = this.options.overlay?.get(file);
    const stats = this.#stat(file);
    if (staged) return staged;
    if (!stats && this.excuses(file, from)) return undefined;
    if (staged === null || !stats?.isFile()) {
      this.report.error(
        from,
        "missing-file",
        `can't read ${file}: ${stats?.isDirectory() ? "it's a folder" : "no such file"}`,
      );
      return undefined;
    }
    if (!this.#isSafe(file, from)) return undefined;
    enforceLimit("fileSize", stats.size, {
      ...startOf(file),
      via: from.file === file ? from.via : { how: "included", from },
    });
    this.sources.add(file);
    try {
      return readFileSync(file);
    } catch (error) {
      this.report.error(from, "unreadable-file", `can't read ${file}: ${(error as NodeJS.ErrnoException).code}`);
      return undefined;
    }
  }

  /** Whether `--safe` and the gate allow a file. If not, reports the reason at `from`. */
  permits(file: string, from: Origin): boolean {
    if (this.#permitted.has(file) || !existsSync(file)) return true;
    if (!this.#isSafe(file, from)) return false;
    if (!this.isPublishing) return true;
    const objection = this.options.gate?.objectionTo(file);
    if (!objection) return Boolean(this.#permitted.add(file));
    const cure = objection.canBeNamed ? "; to publish it, name it or its folder with -I" : "";
    const message = `${file} ${objection.reason}, so it's left out${cure}`;
    this.report[objection.isIntended && from.file === file ? "note" : "warning"](from, "not-published", message);
    return false;
  }

  /** Like `permits`, but nothing is reported. */
  wouldPermit(file: string): boolean {
    return this.#silently().permits(file, startOf(file));
  }

  isFile(file: string): boolean {
    const staged = this.options.overlay?.get(file);
    const onDisk = this.#stat(file)?.isFile() ?? false;
    return staged === undefined ? onDisk : staged !== null;
  }

  isFolder(folder: string): boolean {
    return this.#stat(folder)?.isDirectory() ?? false;
  }

  /** Searches `folders` for the file `name`, skipping bdoc's own output. Backslashes in `name` count as slashes. */
  find(name: string, folders: readonly string[]): string | undefined {
    const portable = name.replaceAll("\\", "/");
    return folders
      .map((folder) => path.resolve(folder, portable))
      .find((file) => this.isFile(file) && !this.options.gate?.isOutput(file));
  }

  /** Returns the sorted names in a folder, without bdoc's own output. Warns if the folder is unreadable. */
  list(folder: string): string[] {
    const onDisk =
      this.isFolder(folder) && !this.#isForbidden(folder) && this.#isReadable(folder) ? namesIn(folder) : [];
    const names = new Set(onDisk.filter((name) => !this.options.gate?.isOutput(path.join(folder, name))));
    for (const [file, content] of this.options.overlay ?? []) {
      if (path.dirname(file) !== path.resolve(folder)) continue;
      if (content) names.add(path.basename(file));
      else names.delete(path.basename(file));
    }
    return [...names].sort();
  }

  /** Lists files recursively, up to `depth` levels. Hidden files and `node_modules` are skipped. */
  under(folder: string, depth: number): string[] {
    return this.list(folder)
      .filter((name) => !name.startsWith(".") && name !== "node_modules")
      .map((name) => path.join(folder, name))
      .flatMap((entry) => (this.isFile(entry) ? [entry] : depth > 1 ? this.under(entry, depth - 1) : []));
  }

  /** Reads a file if possible, without reporting diagnostics or recording a dependency. */
  peek(file: string): SourceFile | undefined {
    try {
      const known = this.#files.get(file);
      return known && this.wouldPermit(file) ? known : this.#silently().read(file, startOf(file));
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  /** The text files read so far, by absolute path. */
  get opened(): ReadonlyMap<string, SourceFile> {
    return this.#files;
  }

  #silently(): SourceReader {
    this.#silent ??= new SourceReader(new DiagnosticLog(), this.options);
    this.#silent.isPublishing = this.isPublishing;
    return this.#silent;
  }

  #isSafe(file: string, from: Origin): boolean {
    if (!this.#isForbidden(file)) return true;
    this.report.warning(from, "unsafe", `${file} is outside the project, so --safe leaves it out`);
    return false;
  }

  #isReadable(folder: string): boolean {
    try {
      accessSync(folder, constants.R_OK | constants.X_OK);
      return true;
    } catch (error) {
      const message = `can't read this folder (${(error as NodeJS.ErrnoException).code}), so its files are left out`;
      this.report.warning(startOf(folder), "unreadable-file", message);
      return false;
    }
  }

  #isForbidden(file: string): boolean {
    return this.#roots?.every((root) => !isInside(root, realpathSync(file))) ?? false;
  }

  #stat(file: string): Stats | undefined {
    const stats = statIfPresent(file);
    if (!this.dependencies.has(file)) this.dependencies.set(file, stampOf(stats));
    return stats;
  }
}

/** Returns a string of a file's size and times, which changes when the file does. Empty if the file is missing. */
export function stamp(file: string): string {
  return stampOf(statIfPresent(file));
}

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` : "";
}

function statIfPresent(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
