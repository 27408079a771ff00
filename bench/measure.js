// Times programs from start to exit.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const BDOC = fileURLToPath(new URL("../bin/bdoc.js", import.meta.url));
export const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))`;

/** A folder for this run's files, removed at its end. */
export const scratch = mkdtempSync(path.join(tmpdir(), "bdoc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

let folders = 0;
export const freshFolder = () => path.join(scratch, `out-${++folders}`);

/** Returns `{ seconds, stdout }`, or `undefined` if the program isn't installed. Throws if it fails. */
export function timed([program, ...args], { cwd, env } = {}) {
  const start = performance.now();
  const run = spawnSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (run.error?.code === "ENOENT") return undefined;
  if (run.status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${run.stderr.slice(-2000)}`);
  return { seconds: (performance.now() - start) / 1000, stdout: run.stdout };
}

/** Returns `{ seconds, megabytes }`. */
export function timedBdoc(args) {
  const env = { BDOC_CACHE_DIR: path.join(scratch, "cache") };
  const { seconds, stdout } = timed([process.execPath, "--import", REPORT_MEMORY, BDOC, ...args], { env });
  return { seconds, megabytes: Math.round(/^peak (\d+)$/m.exec(stdout)[1] / 1024) };
}

/** Calls `measure` several times, and returns the result with the median time. */
export function median(runs, measure) {
  return Array.from({ length: runs }, measure).sort((a, b) => a.seconds - b.seconds)[runs >> 1];
}

export const shown = (seconds) => `${seconds.toFixed(2)} s`;
