import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../source/diagnostics.js";
import { once } from "../../util/once.js";
import { isHeader } from "../history/change.js";
import { isAmending } from "./invocation.js";
import { tryGit, workTreeOf } from "./repository.js";

/** Maps a blob's stored contents to a function that applies Git's checkout filters to it. */
const smudgers = new WeakMap<Buffer, () => Buffer>();

/** Replacement contents for files, keyed by Git's paths. A lookup through a symbolic link also finds them. */
export class Overlay extends Map<string, Buffer | null> {
  /** A filter runs only when its file is read, since one such as Git LFS's may have much to fetch. */
  override get(file: string): Buffer | null | undefined {
    const stored = this.has(file) || this.size === 0 ? super.get(file) : super.get(realPathOf(file));
    return stored && (smudgers.get(stored)?.() ?? stored);
  }

  /** Returns the file's contents in this version, or `null` if it doesn't exist. */
  read(file: string): Buffer | null {
    const content = this.get(file);
    return content === undefined ? onDisk(file) : content;
  }
}

/** A version of the work tree, with the parents to compare it with. */
export interface Commit {
  top: string;
  /** The files in which this version differs from the work tree. */
  overlay: Overlay;
  /** The files that Git tracks. */
  tracked(): string[];
  /** A merge has several. */
  parents: Parent[];
}

export interface Parent {
  /** The files that the commit adds, changes or removes. */
  touched: string[];
  /** The files in which this parent differs from the work tree. */
  before: Overlay;
  /** Like `before`, but each renamed file is also under its new name. */
  renamed(): Overlay;
}

const PLAIN_FILE = /^100/;
const SYMBOLIC_LINK = /^120/;
const NO_FILE = /^0+$/;

/**
 * Describes the index of the repository that holds `folder` or, if not `staged`, its work tree. Nothing is written. The
 * parents are those of the next commit or, with `since`, the merge base of HEAD and that revision.
 */
export function pendingCommit(folder: string, { staged, since }: { staged?: boolean; since?: string }): Commit {
  const top = workTreeOf(folder);
  const revisions = since === undefined ? parentsIn(top) : [forkPoint(top, since)];
  const tracked = once(() => filesListed(top, ["ls-files", "-z"]));
  const overlay = staged ? indexVersions(top, revisions[0] ?? "", tracked()) : new Overlay();
  const parents = revisions.map((revision) => {
    const diff = ["diff-index", ...(staged ? ["--cached"] : []), revision];
    const committed = oldVersions(top, diff, overlay);
    const before = new Overlay([...overlay, ...committed]);
    const renamed = () => {
      const moved = renamesIn(top, diff).map(([from, to]) => [to, before.get(from) ?? null] as const);
      return new Overlay([...before, ...moved]);
    };
    return { touched: [...committed.keys()], before, renamed };
  });
  return { top, overlay, tracked, parents };
}

/** Whether a file or folder is in some commit of this branch. */
export function wasEverCommitted({ top }: Commit, file: string): boolean {
  return Boolean(tryGit(top, ["--literal-pathspecs", "rev-list", "-1", "HEAD", "--", file])?.length);
}

/** Whether one of the files is among those that a project has read, under any name. */
export function isAnyRead(files: string[], read: ReadonlyMap<string, unknown>): boolean {
  if (files.some((file) => read.has(file))) return true;
  const wanted = new Set(files);
  return files.length > 0 && [...read.keys()].some((file) => wanted.has(realPathOf(file)));
}

function parentsIn(top: string): string[] {
  const own = tryGit(top, ["rev-parse", isAmending() ? "HEAD^@" : "HEAD^0", "--"])?.toString() ?? "";
  // An octopus merge has a line for each branch, and `rev-parse` gives only the first.
  const mergeHead = path.resolve(top, lineOf(git(top, ["rev-parse", "--git-path", "MERGE_HEAD"])));
  const found = `${own}\n${existsSync(mergeHead) ? readFileSync(mergeHead) : ""}`.match(/^[\da-f]{40,}$/gm);
  return found ?? [lineOf(git(top, ["hash-object", "-t", "tree", "--stdin"]))];
}

function forkPoint(top: string, since: string): string {
  const commit = tryGit(top, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${since}^{commit}`]);
  if (!commit) throw new UsageError(`Git knows no branch or commit "${since}" here; fetch it, or name another`);
  const base = tryGit(top, ["merge-base", lineOf(commit), "HEAD"]);
  if (base) return lineOf(base);
  throw new UsageError(`"${since}" and HEAD have no commit in common; in a shallow clone, run git fetch --unshallow`);
}

/** Returns the files in which the index differs from the work tree. */
function indexVersions(top: string, parent: string, tracked: string[]): Overlay {
  // `git rm --cached` leaves the file in the work tree.
  const removed = filesListed(top, ["diff-index", "--cached", "--name-only", "-z", "--diff-filter=D", parent, "--"]);
  // Hide an untracked header beside tracked ones: the author forgot to add it. Others may belong to a dependency.
  const headerFolders = new Set(tracked.filter(isHeader).map((file) => path.dirname(file)));
  const untracked = filesListed(top, ["ls-files", "-z", "--others", "--exclude-standard", "--directory"]);
  const forgotten = untracked.filter((it) => path.extname(it) && isHeader(it) && headerFolders.has(path.dirname(it)));
  const hidden = [...removed, ...forgotten].map((file) => [file, null] as const);
  return new Overlay([...oldVersions(top, ["diff-files"], new Overlay()), ...hidden]);
}

function filesListed(top: string, args: string[]): string[] {
  return fieldsOf(git(top, args)).map((name) => path.resolve(top, name));
}

/** Returns the old contents of each file in a diff. `others` supplies link targets that aren't in the diff. */
function oldVersions(top: string, [command = "", ...args]: string[], others: Overlay): Overlay {
  const fields = fieldsOf(git(top, [command, "--raw", "-z", "--no-renames", "--ignore-submodules", ...args, "--"]));
  const entries = inGroups(fields, 2).map(([summary = "", name = ""]) => {
    const [mode = "", , blob = ""] = summary.slice(1).split(" ");
    return { name, file: path.resolve(top, name), mode, blob };
  });
  const stored = entries.filter(({ mode }) => PLAIN_FILE.test(mode) || SYMBOLIC_LINK.test(mode));
  const versions = new Overlay(entries.filter(({ mode }) => NO_FILE.test(mode)).map(({ file }) => [file, null]));
  const contents = blobsOf(top, stored);
  const filtered = filteredAmong(top, stored);
  for (const [index, { name, file, blob }] of stored.entries()) {
    const content = contents[index] as Buffer;
    const smudge = () => git(top, ["cat-file", "--filters", `--path=${name}`, blob]);
    if (filtered.has(name)) smudgers.set(content, once(smudge));
    versions.set(file, content);
  }
  for (const { file } of stored.filter(({ mode }) => SYMBOLIC_LINK.test(mode))) {
    const target = path.resolve(path.dirname(file), String(versions.get(file)));
    const content = versions.get(target) ?? others.get(target) ?? onDisk(target);
    // A link to a folder has no contents.
    if (content) versions.set(file, content);
    else versions.delete(file);
  }
  return versions;
}

/** The names of the files that Git changes when it checks them out, other than in their line ends. */
function filteredAmong(top: string, entries: { name: string; mode: string }[]): Set<string> {
  const names = entries.flatMap(({ name, mode }) => (PLAIN_FILE.test(mode) ? `${name}\0` : [])).join("");
  if (names === "") return new Set();
  const output = git(top, ["check-attr", "-z", "--stdin", "filter", "working-tree-encoding", "ident"], names);
  const attributes = inGroups(fieldsOf(output), 3);
  return new Set(attributes.flatMap(([name = "", , value = ""]) => (/^un(?:specified|set)$/.test(value) ? [] : name)));
}

/** Reads all the blobs with one Git call, because a commit may touch thousands of files. */
function blobsOf(top: string, entries: { blob: string }[]): Buffer[] {
  if (entries.length === 0) return [];
  const output = git(top, ["cat-file", "--batch"], entries.map(({ blob }) => `${blob}\n`).join(""));
  let position = 0;
  return entries.map(() => {
    const start = output.indexOf("\n", position) + 1;
    const size = Number(output.toString("latin1", position, start).split(" ")[2] ?? -1);
    position = start + size + 1;
    return output.subarray(start, start + size);
  });
}

function renamesIn(top: string, [command = "", ...args]: string[]): [from: string, to: string][] {
  const diff = [command, "--name-status", "-z", "-M", "--diff-filter=R", ...args, "--"];
  const renames = inGroups(fieldsOf(git(top, diff)), 3);
  return renames.map(([, from = "", to = ""]) => [path.resolve(top, from), path.resolve(top, to)]);
}

function onDisk(file: string): Buffer | null {
  try {
    return readFileSync(file);
  } catch {
    return null;
  }
}

/** Like `realpath`, but also works for a file that no longer exists. */
function realPathOf(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    const folder = path.dirname(file);
    return folder === file ? file : path.join(realPathOf(folder), path.basename(file));
  }
}

function inGroups(fields: string[], size: number): string[][] {
  return Array.from({ length: fields.length / size }, (_, index) => fields.slice(index * size, (index + 1) * size));
}

function fieldsOf(output: Buffer): string[] {
  return output.toString().split("\0").slice(0, -1);
}

function lineOf(output: Buffer): string {
  return output.toString().trim();
}

function git(folder: string, args: string[], input?: string): Buffer {
  const output = tryGit(folder, args, input);
  if (!output) throw new UsageError(`"git ${args.join(" ")}" failed in ${folder}`);
  return output;
}
