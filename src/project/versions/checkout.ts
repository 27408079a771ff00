import { spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { tryGit } from "../../samples/git/repository.js";
import { makeFolder } from "../../util/stored.js";

/**
 * Writes a commit's files and submodules into a new folder, and returns the errors for any that it couldn't write. It
 * uses a separate index, so the repository doesn't change. `git archive` is not used: it obeys `export-ignore`.
 */
export function checkOut(repository: string, commit: string, folder: string): string[] {
  makeFolder(folder);
  // This marks the top of the project, and keeps a generator's Git from finding another repository further up.
  tryGit(folder, ["init", "--quiet", "--template="]);
  const index = path.join(folder, ".git", "bdoc-index");
  const settings = ["core.sparseCheckout=false", "core.splitIndex=false", "core.fsmonitor=false"];
  const run = (...args: string[]): string[] => {
    const { status, stderr } = spawnSync("git", [...settings.flatMap((each) => ["-c", each]), ...args], {
      cwd: repository,
      env: { ...process.env, GIT_INDEX_FILE: index, GIT_WORK_TREE: folder },
      encoding: "utf8",
    });
    return status === 0 ? [] : [stderr.trim()];
  };
  const faults = [...run("read-tree", commit), ...run("checkout-index", "--all")];
  rmSync(index, { force: true });
  for (const [name, pinned] of submodulesOf(repository, commit)) {
    const inner = path.join(repository, name);
    const isFetched = existsSync(path.join(inner, ".git")) && tryGit(inner, ["cat-file", "-e", pinned]);
    if (isFetched) faults.push(...checkOut(inner, pinned, path.join(folder, name)));
    else faults.push(`the submodule ${name} doesn't have the commit ${pinned}`);
  }
  return faults;
}

function submodulesOf(repository: string, commit: string): [name: string, commit: string][] {
  const entries = tryGit(repository, ["ls-tree", "-r", "-z", commit])?.toString().split("\0") ?? [];
  return entries.flatMap((entry): [string, string][] => {
    const [, pinned, name] = /^160000 commit (\w+)\t(.*)/s.exec(entry) ?? [];
    return pinned && name ? [[name, pinned]] : [];
  });
}
