import { chmodSync, mkdtempSync, readdirSync, rmSync, statfsSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import path from "node:path";
import pLimit from "p-limit";
import type { Execution } from "../plugin/runner.js";
import { UsageError } from "../source/diagnostics.js";
import { makeFolder } from "../util/stored.js";
import { ResultCache } from "./cache.js";
import { inheritedLimit, type Limits, runProgram, stopAll } from "./process.js";
import type { CheckSettings } from "./settings.js";
import { startWatchdog } from "./watchdog.js";

const DEFAULT_SECONDS = 10;
const DEFAULT_MEGABYTES = 1024;
const OUTPUT_BYTES = 2 ** 20;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The resources of one run of `bdoc check`: the job queue, temporary folders, limits on samples, and the cache. */
export class Workshop {
  readonly cache: ResultCache;
  /** The folder of precompiled headers. All projects share it, so that one size limit covers these large files. */
  readonly precompiledFolder: string;
  readonly limits: Limits;
  /** Notes on bdoc's automatic choices, such as the headers and the standard. They are shown before the results. */
  readonly notes: string[] = [];
  readonly #scratch = mkdtempSync(path.join(tmpdir(), "bdoc-"));
  readonly #cores = pLimit(availableParallelism());
  #dismissWatchdog: (() => void) | undefined;
  #isClosed = false;

  /** With no `cacheFolder`, results last for this run alone. */
  constructor(
    readonly settings: CheckSettings,
    cacheFolder: string | undefined,
  ) {
    this.cache = new ResultCache(path.join(cacheFolder ?? this.#scratch, "samples"));
    this.precompiledFolder = path.join(cacheFolder ? path.dirname(cacheFolder) : this.#scratch, "precompiled");
    const inherited = Math.min(inheritedLimit("data size"), inheritedLimit("address space"));
    this.limits = {
      seconds: settings.timeout ?? DEFAULT_SECONDS,
      megabytes: Math.min(settings.memory ?? DEFAULT_MEGABYTES, Math.floor(inherited / 2 ** 20)),
      outputBytes: OUTPUT_BYTES,
    };
    for (const signal of SIGNALS) process.on(signal, this.#interrupt);
  }

  /** Does a job once a core is free, in a temporary folder that holds `files`. */
  job<Result>(files: Record<string, string>, work: (folder: string) => Promise<Result>): Promise<Result> {
    // After `close`, a new job never settles, like the jobs that were dropped from the queue.
    if (this.#isClosed) return new Promise(() => {});
    this.#dismissWatchdog ??= startWatchdog(this.#scratch);
    return this.#cores(async () => {
      const folder = mkdtempSync(path.join(this.#scratch, "job-"));
      try {
        for (const [name, content] of Object.entries(files)) {
          makeFolder(path.dirname(path.join(folder, name)));
          writeFileSync(path.join(folder, name), content);
        }
        const result = await work(folder);
        assertRoomIn(this.#scratch);
        return result;
      } finally {
        remove(folder);
      }
    });
  }

  execute(command: string[], files: Record<string, string> = {}): Promise<Execution> {
    return this.job(files, (folder) => runProgram(command, folder, this.limits));
  }

  /** Drops the jobs that are waiting, ends those that are running, and removes the temporary folders. */
  close(): void {
    for (const signal of SIGNALS) process.off(signal, this.#interrupt);
    this.#isClosed = true;
    this.#cores.clearQueue();
    stopAll();
    remove(this.#scratch);
    this.#dismissWatchdog?.();
  }

  // Children have process groups of their own, so the terminal's signal doesn't reach them.
  readonly #interrupt = (signal: NodeJS.Signals): void => {
    this.close();
    process.kill(process.pid, signal);
  };
}

/** Throws if the disk is full, because a program may then have failed for that reason alone. */
function assertRoomIn(folder: string): void {
  const { blocks, bfree, bavail } = statfsSync(folder);
  // Some file systems give no figures, and some keep blocks that only root may use.
  if (blocks > 0 && (process.getuid?.() === 0 ? bfree : bavail) === 0)
    throw new UsageError(`the disk of ${tmpdir()} is full, so no sample has a verdict; free some space, or set TMPDIR`);
}

function remove(folder: string): void {
  const options = { recursive: true, force: true, maxRetries: 3 };
  try {
    rmSync(folder, options);
  } catch {
    // A sample may have made its folders read-only.
    makeWritable(folder);
    rmSync(folder, options);
  }
}

function makeWritable(folder: string): void {
  chmodSync(folder, 0o700);
  for (const entry of readdirSync(folder, { withFileTypes: true }))
    if (entry.isDirectory()) makeWritable(path.join(folder, entry.name));
}
