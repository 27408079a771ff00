import path from "node:path";
import { UsageError } from "../../source/diagnostics.js";
import { tryGit, workTreeOf } from "./repository.js";

type Overlay = Map<string, Buffer | null>;

export interface Commit {
  /** The files that it adds, changes or removes. */
  touched: string[];
  /** What makes the work tree read as the index does. */
  staged: Overlay;
  /** What makes it read as the last commit does. */
  before: Overlay;
}

const PLAIN_FILE = /^100/;
const NO_FILE = /^0+$/;

/** The commit that's being prepared in the repository around a folder. Nothing is written. */
export function pendingCommit(folder: string): Commit {
  const top = workTreeOf(folder);
  const unstaged = oldVersions(top, ["diff-files"]);
  const isFirst = !tryGit(top, ["rev-parse", "--verify", "--quiet", "HEAD"]);
  const parent = isFirst ? git(top, ["hash-object", "-t", "tree", "--stdin"]).toString().trim() : "HEAD";
  const committed = oldVersions(top, ["diff-index", "--cached", parent]);
  const removed = git(top, ["diff-index", "--cached", "--name-only", "-z", "--diff-filter=D", parent]);
  // `git rm --cached` leaves the file in the work tree.
  const hidden = fieldsOf(removed).map((name) => [path.resolve(top, name), null] as const);
  const staged = new Map([...unstaged, ...hidden]);
  return { touched: [...committed.keys()], staged, before: new Map([...staged, ...committed]) };
}

/** For each file that a diff lists, its contents on the old side. */
function oldVersions(top: string, diff: string[]): Overlay {
  const fields = fieldsOf(git(top, [...diff, "--raw", "-z", "--no-renames", "--ignore-submodules"]));
  const versions: Overlay = new Map();
  for (let index = 0; index + 1 < fields.length; index += 2) {
    const [mode = "", , blob = ""] = (fields[index] as string).slice(1).split(" ");
    const file = path.resolve(top, fields[index + 1] as string);
    if (NO_FILE.test(mode)) versions.set(file, null);
    else if (PLAIN_FILE.test(mode)) versions.set(file, git(top, ["cat-file", "blob", blob]));
  }
  return versions;
}

function fieldsOf(output: Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

function git(folder: string, args: string[]): Buffer {
  const output = tryGit(folder, args);
  if (!output) throw new UsageError(`"git ${args.join(" ")}" failed in ${folder}`);
  return output;
}
