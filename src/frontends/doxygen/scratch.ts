/** The temporary folders that Doxygen writes into. Each is named after bdoc's process, so that any thread can find it. */
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { withCleanUp } from "../../util/interrupts.js";
import { namesIn } from "../../util/paths.js";

const PREFIX = `bdoc-doxygen-${process.pid}-`;
const PID_FILE = "pid";

/** Runs `work` with a temporary folder, which is removed when it ends or bdoc is interrupted. */
export function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(path.join(tmpdir(), PREFIX));
  return withCleanUp(
    () => remove(folder),
    () => work(folder),
  );
}

/** Records which process is writing into a folder, or that none is any more. */
export function noteWriter(folder: string, pid: number | undefined): void {
  if (existsSync(folder)) writeFileSync(path.join(folder, PID_FILE), String(pid ?? ""));
}

/** Removes the folders of all threads. Workers get no signals, and can't clean up when they are terminated. */
export function removeScratchFolders(): void {
  for (const name of namesIn(tmpdir())) if (name.startsWith(PREFIX)) remove(path.join(tmpdir(), name));
}

function remove(folder: string): void {
  try {
    const pid = Number(readFileSync(path.join(folder, PID_FILE), "utf8"));
    if (pid > 0) process.kill(pid, "SIGKILL");
  } catch {
    // Doxygen hasn't started, or has ended.
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
