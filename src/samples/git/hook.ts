/** Installs and removes the pre-commit hook. A hook that was there before is set aside, and still runs first. */
import { chmodSync, lstatSync, readFileSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../source/diagnostics.js";
import { portableRelative, shippedFile } from "../../source/paths.js";
import { writeAtomically } from "../../source/stored.js";
import { gitPath, tryGit, workTreeOf } from "./repository.js";

const SIGNATURE = '# Written by "bdoc hook install"; "bdoc hook uninstall" removes it.';
const EARLIER_SUFFIX = ".before-bdoc";

/** `project` is the document, settings file or folder to check. Returns the hook's path. */
export function installHook(folder: string, project: string): string {
  const hook = hookIn(folder);
  const earlier = hook + EARLIER_SUFFIX;
  if (exists(hook) && !isOurs(hook)) {
    if (exists(earlier)) throw new UsageError(`can't set ${hook} aside, as ${earlier} exists; merge or remove one`);
    renameSync(hook, earlier);
  }
  writeAtomically(hook, script(portableRelative(workTreeOf(folder), gitPath(project))));
  chmodSync(hook, 0o755);
  return hook;
}

/** Returns the hook's path, if bdoc's was there. */
export function uninstallHook(folder: string): string | undefined {
  const hook = hookIn(folder);
  if (!isOurs(hook)) return undefined;
  rmSync(hook);
  if (exists(hook + EARLIER_SUFFIX)) renameSync(hook + EARLIER_SUFFIX, hook);
  return hook;
}

/** Git knows where hooks are, through `core.hooksPath`, worktrees and submodules. */
function hookIn(folder: string): string {
  const top = workTreeOf(folder);
  const hooks = tryGit(top, ["rev-parse", "--git-path", "hooks"])?.toString().replace(/\n$/, "");
  return path.resolve(top, hooks ?? "", "pre-commit");
}

/** Git runs hooks with its own `sh` on every system, at the top of the work tree. */
function script(project: string): string {
  const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;
  return `#!/bin/sh
${SIGNATURE}
if [ -x "$0${EARLIER_SUFFIX}" ]; then "$0${EARLIER_SUFFIX}" "$@" || exit; fi
project=${quoted(`./${project}`)}
node=${quoted(process.execPath)}
bdoc=${quoted(shippedFile("bin", "bdoc.js"))}
# Another branch, or another repository that shares these hooks, may not have the project.
[ -e "$project" ] || exit 0
if [ -x "$node" ] && [ -f "$bdoc" ]; then exec "$node" "$bdoc" check --staged "$project"; fi
exec bdoc check --staged "$project"
`;
}

function exists(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

function isOurs(hook: string): boolean {
  return (
    lstatSync(hook, { throwIfNoEntry: false })?.isFile() === true && readFileSync(hook, "utf8").includes(SIGNATURE)
  );
}
