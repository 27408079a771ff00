import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const BDOC = fileURLToPath(new URL("../../bin/bdoc.js", import.meta.url));

/** Runs the compiled CLI in `cwd`; returns `{ status, stdout, stderr }`. */
export function bdoc(args, cwd, env = {}) {
  return spawnSync(process.execPath, [BDOC, ...args], {
    cwd,
    encoding: "utf8",
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 28,
  });
}
