/** Finding the files that `[include]` and `[import]` name: beside the current file, then in the include folders. */
import path from "node:path";
import type { Origin } from "../../../source/origin.js";
import { globMatcher } from "../../../util/globs.js";
import type { NamedFile, State } from "../state.js";
import { builtInIndexHelpers, INDEX_HELPERS } from "./index-helpers.js";

/** A header's path, optionally after the `../` steps to the root of a Boost checkout. */
const HEADER = /^(?:\.\.\/)*(boost\/.*)/;

export function findFile(name: string, state: State, origin: Origin): NamedFile | undefined {
  const { files, document } = state.context;
  const beside = files.find(name, [path.dirname(state.file.path)]);
  if (beside) return { path: beside, name: path.isAbsolute(name) ? name : folderName(state.file) + name };
  const found = files.find(name, document.includePaths) ?? findOutsideCheckout(name, state);
  if (found) return { path: found, name };
  if (!files.excuses(name, origin)) state.report.error(origin, "missing-file", `can't find ${name}${adviceFor(name)}`);
  return undefined;
}

/** Without a full Boost checkout, looks for its fixed paths in the include folders and the library's `include`. */
function findOutsideCheckout(name: string, { context: { files, document } }: State): string | undefined {
  if (path.basename(name) === INDEX_HELPERS)
    return files.find(INDEX_HELPERS, document.includePaths) ?? builtInIndexHelpers.path;
  const header = HEADER.exec(name)?.[1];
  const own = ["../include", "../../include"].map((folder) => path.resolve(path.dirname(document.source), folder));
  return header && files.find(header, [...own, ...document.includePaths]);
}

function adviceFor(name: string): string {
  if (HEADER.test(name))
    return ': only a full Boost checkout has its headers there; name the folder that holds boost/ with -I, or with "include" in bdoc.toml';
  return " beside this file or in an include folder";
}

function folderName({ name }: NamedFile): string {
  return name.slice(0, name.lastIndexOf("/") + 1);
}

/** A path in 1.7 with a `*`, `?` or `[...]` that no backslash escapes. */
export function isGlob(pattern: string): boolean {
  return /[*?[\]]/.test(pattern.replace(/\\./g, ""));
}

export function withoutGlobEscapes(pattern: string): string {
  return pattern.replace(/\\(.)/g, "$1");
}

const BAD_ESCAPE = /^(?:[^\\]|\\[^\\/])*\\(?:[\\/]|$)/;
const CHARACTER_SET = /\[\^?[^[\]/]+\]/g;

/** Returns the error in a 1.7 path, if any. In 1.7, any path may be a glob. */
export function globFault(pattern: string): string | undefined {
  if (BAD_ESCAPE.test(pattern)) return "a backslash can't escape a slash, a backslash or nothing";
  if (!isGlob(pattern)) return undefined;
  if (/[^ -~]/.test(pattern)) return "a glob must be in ASCII";
  const plain = pattern.replace(/\\./g, "x").replace(CHARACTER_SET, "x");
  if (/[[\]]/.test(plain)) return "a set of characters must be closed, and can't be empty or hold a slash";
  return plain.includes("**") ? '"**" isn\'t supported' : undefined;
}

/** The files that a glob matches, in the order of their names. */
export function findMatches(pattern: string, state: State): NamedFile[] {
  const { files, document } = state.context;
  let found: NamedFile[] = [
    { path: path.dirname(state.file.path), name: folderName(state.file) },
    ...document.includePaths.map((folder) => ({ path: folder, name: "" })),
  ];
  if (pattern.startsWith("/")) found = [{ path: path.resolve("/"), name: "" }];
  for (const part of pattern.split("/")) {
    const namesIn = (folder: string) =>
      isGlob(part) ? files.list(folder).filter((name) => matches(part, name)) : [withoutGlobEscapes(part)];
    found = found.flatMap((folder) =>
      namesIn(folder.path).map((name) => ({ path: path.join(folder.path, name), name: `${folder.name}${name}/` })),
    );
  }
  const byName = new Map<string, NamedFile>();
  for (const { path: file, name } of found) {
    if (files.isFile(file) && !byName.has(name)) byName.set(name, { path: file, name: name.slice(0, -1) });
  }
  return [...byName.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function matches(glob: string, name: string): boolean {
  return globMatcher(glob, { dot: true, nobrace: true, noextglob: true, nonegate: true })(name);
}
