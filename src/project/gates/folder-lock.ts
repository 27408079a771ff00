/**
 * Lets one run at a time write to a folder. Each run creates a lock file with a unique name, and holds the lock if it
 * then finds no other lock file. So the stale lock of a killed run can be removed at once, without a race.
 */
import { existsSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../../source/diagnostics.js";
import { digestOf } from "../../util/cache.js";
import { makeFolder } from "../../util/stored.js";

const LOCK_NAME = /^\.bdoc-lock-(\w+)-(\d+)-\w+$/;
const RENEWAL_MS = 5000;
/** A lock expires unless it is renewed, because a process id can be reused or belong to another machine. */
const LIFETIME_MS = 60_000;
const MAX_RETRY_DELAY_MS = 200;

export class FolderLock {
  readonly #timer = setInterval(() => this.#touch(), RENEWAL_MS).unref();

  private constructor(private readonly file: string) {}

  /** Takes the lock, waiting while another run holds it. */
  static async take(folder: string): Promise<FolderLock> {
    const machine = digestOf(hostname()).slice(0, 8);
    const own = `.bdoc-lock-${machine}-${process.pid}-${Math.random().toString(36).slice(2)}`;
    const file = path.join(folder, own);
    makeFolder(folder);
    for (;;) {
      if (!hasOtherHolder(folder, own, machine)) {
        writeFileSync(file, "", { flag: "wx" });
        if (!hasOtherHolder(folder, own, machine)) return new FolderLock(file);
        rmSync(file);
      }
      await sleep(Math.random() * MAX_RETRY_DELAY_MS);
    }
  }

  /** Throws if the lock was released, or expired while the process was suspended. */
  renew(): void {
    if (!this.#touch()) throw new UsageError(`another run has taken over ${path.dirname(this.file)}; build again`);
  }

  release(): void {
    clearInterval(this.#timer);
    rmSync(this.file, { force: true });
  }

  #touch(): boolean {
    if (!existsSync(this.file)) return false;
    utimesSync(this.file, new Date(), new Date());
    return true;
  }
}

/** Whether another run holds a lock. It also removes the stale locks that it finds. */
function hasOtherHolder(folder: string, own: string, machine: string): boolean {
  return readdirSync(folder).some((name) => {
    const [, itsMachine, pid] = LOCK_NAME.exec(name) ?? [];
    if (pid === undefined || name === own) return false;
    const file = path.join(folder, name);
    const age = Math.abs(Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0));
    if (age < LIFETIME_MS && (itsMachine !== machine || isRunning(Number(pid)))) return true;
    rmSync(file, { force: true });
    return false;
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
