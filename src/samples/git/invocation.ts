/** Detects how the hook was called. Git doesn't pass on `--amend`, and pre-commit doesn't pass on `--all-files`. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { tryGit } from "./repository.js";

const ASKS_FOR_FILES = /\s(?:--all(?:-files)?|--files|-v?av?)(?:\s|$)/;
const MOST_WRAPPERS = 10;

/** The branch or commit given with `--from-ref`, or the one that a push starts from. */
export function rangeStart(): string | undefined {
  return (process.env.PRE_COMMIT && process.env.PRE_COMMIT_FROM_REF) || undefined;
}

export function isAskedForAll(): boolean {
  // Git sets `GIT_INDEX_FILE` for the hooks of a commit.
  if (!process.env.PRE_COMMIT || process.env.GIT_INDEX_FILE || rangeStart()) return false;
  const call = processInfo(process.ppid).args.join(" ");
  if (/pre.commit/.test(call)) return ASKS_FOR_FILES.test(call);
  // A wrapper hides the arguments, so assume "all files" if nothing is staged.
  return tryGit(process.cwd(), ["diff", "--cached", "--quiet"]) !== undefined;
}

/** Whether the hook runs for `git commit --amend`, whose parents are those of HEAD. */
export function isAmending(): boolean {
  if (!process.env.GIT_INDEX_FILE) return false;
  for (let id = process.ppid, wrappers = 0; id > 1 && wrappers < MOST_WRAPPERS; wrappers++) {
    const { args, parent } = processInfo(id);
    const isFlag = (index: number) => !/^(?:-\w*m|--message)$/.test(args[index - 1] ?? "");
    if (path.basename(args[0] ?? "") === "git")
      return args.some((arg, i) => /^--am(?:e|en|end)?$/.test(arg) && isFlag(i));
    id = parent;
  }
  return false;
}

function processInfo(id: number): { args: string[]; parent: number } {
  try {
    const parent = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, "utf8"))?.[1]);
    return { args: readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0"), parent };
  } catch {
    const { stdout } = spawnSync("ps", ["-o", "ppid=", "-o", "args=", "-p", String(id)], { encoding: "utf8" });
    const [parent, ...args] = (stdout ?? "").trim().split(/\s+/);
    return { args, parent: Number(parent) };
  }
}
