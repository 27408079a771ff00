/** Tells what the pre-commit framework is asking for. It gives a hook no sign of `--all-files`. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { tryGit } from "./repository.js";

const ASKS_FOR_FILES = /\s(?:--all(?:-files)?|--files|-v?av?)(?:\s|$)/;

/** The branch or commit given with `--from-ref`, or the one that a push starts from. */
export function rangeStart(): string | undefined {
  return (process.env.PRE_COMMIT && process.env.PRE_COMMIT_FROM_REF) || undefined;
}

export function isAskedForAll(): boolean {
  // Git sets the second for the hooks of a commit.
  if (!process.env.PRE_COMMIT || process.env.GIT_INDEX_FILE || rangeStart()) return false;
  const call = commandLineOf(process.ppid);
  if (/pre.commit/.test(call)) return ASKS_FOR_FILES.test(call);
  // Behind a wrapper, the sign is that there's nothing staged to check.
  return tryGit(process.cwd(), ["diff", "--cached", "--quiet"]) !== undefined;
}

function commandLineOf(id: number): string {
  try {
    return readFileSync(`/proc/${id}/cmdline`, "utf8").replaceAll("\0", " ");
  } catch {
    return spawnSync("ps", ["-o", "args=", "-p", String(id)], { encoding: "utf8" }).stdout ?? "";
  }
}
