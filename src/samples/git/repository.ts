import { spawnSync } from "node:child_process";
import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../source/diagnostics.js";
import { foldersUpFrom } from "../../util/paths.js";

/** Runs Git in a folder, and returns what it prints, or `undefined` if it fails. */
export function tryGit(folder: string, args: string[], input?: string): Buffer | undefined {
  // Without this, even a command that only reads may refresh the index.
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0" };
  const { error, status, stdout } = spawnSync("git", args, { cwd: folder, env, input, maxBuffer: 2 ** 30 });
  if (error) throw new UsageError("can't run git; install it (apt-get install git)");
  return status === 0 ? stdout : undefined;
}

/** The top of the work tree that holds a folder. */
export function workTreeOf(folder: string): string {
  const top = tryGit(folder, ["rev-parse", "--show-toplevel"])?.toString().replace(/\n$/, "");
  if (!top) throw new UsageError(`${folder} isn't in a Git work tree`);
  return top;
}

/** Like `workTreeOf`, but doesn't need Git. Returns `undefined` if the folder is in no work tree. */
export function workTreeAround(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find((each) => existsSync(path.join(each, ".git")));
}

/** Resolves symbolic links in a path's folders, as Git does. A path that doesn't exist is returned unchanged. */
export function gitPath(file: string): string {
  if (!existsSync(file)) return file;
  if (statSync(file).isDirectory()) return realpathSync(file);
  return path.join(realpathSync(path.dirname(file)), path.basename(file));
}
