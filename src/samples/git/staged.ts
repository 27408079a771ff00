import { readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../../source/diagnostics.js";
import { tryGit, workTreeOf } from "./repository.js";

/** Contents that stand in for files, by the paths that Git has. A path through a symbolic link finds them too. */
export class Overlay extends Map<string, Buffer | null> {
  override get(file: string): Buffer | null | undefined {
    return this.has(file) || this.size === 0 ? super.get(file) : super.get(realPathOf(file));
  }
}

export interface Commit {
  /** What makes the work tree read as the index does. */
  staged: Overlay;
  /** A merge has several. */
  parents: Parent[];
}

export interface Parent {
  /** The files that the commit adds, changes or removes. */
  touched: string[];
  /** What makes the work tree read as this parent does. */
  before: Overlay;
  /** The same, but with each renamed file under its new name. */
  renamed(): Overlay;
}

const PLAIN_FILE = /^100/;
const SYMBOLIC_LINK = /^120/;
const NO_FILE = /^0+$/;

/**
 * The commit that's being prepared in the repository around a folder. Nothing is written.
 * With `since`, it takes in the commits after the point where this branch left that one.
 */
export function pendingCommit(folder: string, since?: string): Commit {
  const top = workTreeOf(folder);
  const revisions = since ? [lineOf(git(top, ["merge-base", since, "HEAD"]))] : parentsIn(top);
  const removed = git(top, [
    "diff-index",
    "--cached",
    "--name-only",
    "-z",
    "--diff-filter=D",
    revisions[0] ?? "",
    "--",
  ]);
  // `git rm --cached` leaves the file in the work tree.
  const hidden = fieldsOf(removed).map((name) => [path.resolve(top, name), null] as const);
  const staged = new Overlay([...oldVersions(top, ["diff-files"], new Overlay()), ...hidden]);
  const parents = revisions.map((revision) => {
    const committed = oldVersions(top, ["diff-index", "--cached", revision], staged);
    const before = new Overlay([...staged, ...committed]);
    const renamed = () => {
      const moved = renamesSince(top, revision).map(([from, to]) => [to, before.get(from) ?? null] as const);
      return new Overlay([...before, ...moved]);
    };
    return { touched: [...committed.keys()], before, renamed };
  });
  return { staged, parents };
}

/** Whether one of the files is among those that a project has read, under any name. */
export function isAnyRead(files: string[], read: ReadonlyMap<string, unknown>): boolean {
  if (files.some((file) => read.has(file))) return true;
  const wanted = new Set(files);
  return files.length > 0 && [...read.keys()].some((file) => wanted.has(realPathOf(file)));
}

function parentsIn(top: string): string[] {
  const found = ["HEAD", "MERGE_HEAD"].flatMap((name) => tryGit(top, ["rev-parse", "--verify", "--quiet", name]) ?? []);
  return (found.length > 0 ? found : [git(top, ["hash-object", "-t", "tree", "--stdin"])]).map(lineOf);
}

/** For each file that a diff lists, its contents on the old side. `others` has those of the files that it doesn't. */
function oldVersions(top: string, [command = "", ...args]: string[], others: Overlay): Overlay {
  const fields = fieldsOf(git(top, [command, "--raw", "-z", "--no-renames", "--ignore-submodules", ...args, "--"]));
  const entries = inGroups(fields, 2).map(([summary = "", name = ""]) => {
    const [mode = "", , blob = ""] = summary.slice(1).split(" ");
    return { file: path.resolve(top, name), mode, blob };
  });
  const stored = entries.filter(({ mode }) => PLAIN_FILE.test(mode) || SYMBOLIC_LINK.test(mode));
  const versions = new Overlay(entries.filter(({ mode }) => NO_FILE.test(mode)).map(({ file }) => [file, null]));
  const contents = blobsOf(top, stored);
  for (const [index, { file }] of stored.entries()) versions.set(file, contents[index] ?? null);
  for (const { file } of stored.filter(({ mode }) => SYMBOLIC_LINK.test(mode))) {
    const target = path.resolve(path.dirname(file), String(versions.get(file)));
    const content = versions.get(target) ?? others.get(target) ?? onDisk(target);
    // A link to a folder has no contents to stand in for.
    if (content) versions.set(file, content);
    else versions.delete(file);
  }
  return versions;
}

/** In one call, as a commit may touch thousands of files. */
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

function renamesSince(top: string, revision: string): [from: string, to: string][] {
  const diff = ["diff-index", "--cached", "--name-status", "-z", "-M", "--diff-filter=R", revision, "--"];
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

/** Of a file that may be gone from the work tree, too. */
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
