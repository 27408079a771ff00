/**
 * The gate for what is removed. Every change to an output folder passes through here. A file is removed or overwritten
 * only if its bytes are the ones that bdoc wrote, according to the folder's manifest.
 */
import { appendFileSync, existsSync, realpathSync, rmSync } from "node:fs";
import { UsageError } from "../../source/diagnostics.js";
import { digestOf } from "../../util/cache.js";
import { withCleanUp } from "../../util/interrupts.js";
import type { MadeFile } from "../output.js";
import { FolderLock } from "./folder-lock.js";
import {
  type BuildEntry,
  type BuildIdentity,
  claim,
  JOURNAL_NAME,
  journalLine,
  MANIFEST_NAME,
  MANIFEST_VERSION,
  type Manifest,
  manifestText,
  readManifest,
  wrote,
} from "./manifest.js";
import { OutputFolder } from "./output-folder.js";

export interface OutputRequest {
  folder: string;
  build: BuildIdentity;
  /** The paths that the build will write, if they're known beforehand. */
  paths?: string[];
  /** Overwrite files that bdoc didn't write, unless they're sources. */
  force?: boolean;
}

/** Runs `work` once no other run is writing to the folder. */
export async function updateOutput<Result>(
  request: OutputRequest,
  work: (update: OutputUpdate) => Result | Promise<Result>,
): Promise<Result> {
  const lock = await FolderLock.take(request.folder);
  return withCleanUp(
    () => lock.release(),
    () => work(new OutputUpdate(request, lock)),
  );
}

/** One build's changes to an output folder, in one or more batches. Unchanged files are not written again. */
export class OutputUpdate {
  written = 0;
  readonly folder: string;
  /** This build's entry. Until `finish`, it also holds what earlier builds of the project wrote. */
  readonly entry: BuildEntry;
  readonly #output: OutputFolder;
  readonly #manifest: Manifest;
  readonly #sources: Iterable<string>[] = [];

  constructor(
    private readonly request: OutputRequest,
    private readonly lock: FolderLock,
  ) {
    const { folder, build, paths } = request;
    this.folder = folder;
    this.#output = new OutputFolder(folder);
    this.#manifest = readManifest(folder);
    const { builds, version } = this.#manifest;
    if (version > MANIFEST_VERSION)
      throw new UsageError(`a newer bdoc wrote ${folder}. Upgrade bdoc, or choose another folder with -o`);
    const earlier = builds.filter((entry) => isSameProject(entry, build, new Set(paths)));
    const { format, source, title, front } = build;
    const files = new Set(earlier.flatMap((entry) => [...entry.files]));
    this.entry = { format, source, title, front, projects: earlier[0]?.projects, files };
    this.#manifest.builds = [...builds.filter((entry) => !earlier.includes(entry)), this.entry].sort((a, b) =>
      sortKeyOf(a) < sortKeyOf(b) ? -1 : 1,
    );
  }

  /** Registers source files of the build. They are never overwritten, even with `force`. */
  protect(sources: Iterable<string>): void {
    this.#sources.push(sources);
  }

  /** Writes a batch, or throws first if it would overwrite a user's file. A user's identical file is not claimed. */
  put(files: MadeFile[]): void {
    this.lock.renew();
    const changed: [file: MadeFile, sum: string][] = [];
    const foreign: string[] = [];
    for (const file of files) {
      const present = this.#output.read(file.path);
      if (present && this.#isCopyOntoItself(file)) this.#forget(file.path);
      else if (present instanceof Buffer && present.equals(file.bytes)) {
        if (this.#manifest.digests.has(file.path)) this.#recordDigest(file.path, digestOf(file.bytes));
      } else {
        if (present && !this.#mayReplace(file, present)) foreign.push(file.path);
        changed.push([file, digestOf(file.bytes)]);
      }
    }
    if (foreign.length > 0) this.#requireForce(foreign);
    if (changed.length > 0) this.#claim(changed);
    for (const [{ path, bytes }, sum] of changed) {
      this.#output.write(path, bytes);
      this.#recordDigest(path, sum);
    }
    this.written += changed.length;
  }

  /** Removes the project's unedited files that are not in `paths`, unless another build also lists them. */
  finish(paths: Iterable<string>): void {
    this.lock.renew();
    const kept = new Set(paths);
    const { builds, digests, inherited } = this.#manifest;
    for (const name of this.entry.files) {
      if (kept.has(name)) {
        // A killed run can leave several digests for one file. Keep only the digest that matches the file.
        const present = (digests.get(name)?.length ?? 0) > 1 && this.#output.read(name);
        if (present instanceof Buffer && wrote(this.#manifest, name, present))
          this.#recordDigest(name, digestOf(present));
        continue;
      }
      this.entry.files.delete(name);
      if (builds.some(({ files }) => files.has(name))) continue;
      if (!inherited.delete(name)) this.#output.removeIf(name, (bytes) => wrote(this.#manifest, name, bytes));
      digests.delete(name);
    }
    this.#save();
  }

  /** Whether bdoc wrote the present bytes. A truncated copy of the new bytes, as after a power failure, also counts. */
  #mayReplace({ path, bytes }: MadeFile, present: Buffer | "other"): boolean {
    if (present === "other" || !this.#manifest.digests.has(path)) return false;
    return wrote(this.#manifest, path, present) || present.equals(bytes.subarray(0, present.length));
  }

  /** Whether a file would be copied onto itself, as happens to a source image inside the output folder. */
  #isCopyOntoItself({ path, copyOf }: MadeFile): boolean {
    const place = this.#output.placeOf(path);
    return copyOf !== undefined && existsSync(place) && realpathSync(place) === realpathSync(copyOf);
  }

  #requireForce(names: string[]): void {
    const realPaths = (files: Iterable<string>) => [...files].filter(existsSync).map((file) => realpathSync(file));
    const sources = new Set(this.#sources.flatMap(realPaths));
    const source = realPaths(names.map((name) => this.#output.placeOf(name))).find((file) => sources.has(file));
    if (source)
      throw new UsageError(`${source} is a source, and the site would overwrite it. Choose another folder with -o`);
    if (this.request.force) return;
    const listed = names.slice(0, 3).join(", ") + (names.length > 3 ? ` and ${names.length - 3} more` : "");
    const edited = names.every((name) => this.#manifest.digests.has(name));
    const what = edited ? "were changed since bdoc wrote them, and that it" : "bdoc didn't write and";
    throw new UsageError(
      `${this.folder} holds files that ${what} would overwrite: ${listed}. Choose another folder with -o, or pass --force`,
    );
  }

  /** Records files before they are written, so that the next run recognises them if this run is killed. */
  #claim(changed: [file: MadeFile, sum: string][]): void {
    for (const [{ path }, sum] of changed) claim(this.#manifest, this.entry, path, sum);
    if (this.written === 0) this.#save();
    else {
      const position = this.#manifest.builds.indexOf(this.entry);
      const lines = changed.map(([{ path }, sum]) => journalLine(position, path, sum));
      appendFileSync(this.#output.placeOf(JOURNAL_NAME), lines.join(""));
    }
  }

  #recordDigest(name: string, sum: string): void {
    this.entry.files.add(name);
    this.#manifest.digests.set(name, [sum]);
    this.#manifest.inherited.delete(name);
  }

  #forget(name: string): void {
    for (const { files } of this.#manifest.builds) files.delete(name);
    this.#manifest.digests.delete(name);
    this.#manifest.inherited.delete(name);
  }

  #save(): void {
    const text = manifestText(this.#manifest);
    if (String(this.#output.read(MANIFEST_NAME)) !== text) this.#output.write(MANIFEST_NAME, text);
    rmSync(this.#output.placeOf(JOURNAL_NAME), { force: true });
  }
}

/**
 * Several builds may share a folder: a site and its PDF, or two books. A project may also be renamed or retitled
 * between builds, so two of these must match: the source, the title, the front page, and most of the pages.
 */
function isSameProject(entry: BuildEntry, build: BuildIdentity, paths: ReadonlySet<string>): boolean {
  if (entry.format !== build.format) return false;
  const [source, title] = [entry.source === build.source, entry.title === build.title];
  const pages = [...entry.files].filter((name) => /\.html?$/i.test(name));
  const mostPages = 2 * pages.filter((name) => paths.has(name)).length > pages.length;
  // Version 1 of the manifest has no title and no front page.
  if (entry.front === undefined) return source || mostPages;
  return entry.front === build.front ? source || title || mostPages : source && title;
}

function sortKeyOf({ format, source, front }: BuildIdentity): string {
  return `${format} ${source} ${front}`;
}
