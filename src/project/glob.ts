import path from "node:path";
import type { SourceReader } from "../source/reader.js";
import { globMatcher } from "../util/globs.js";
import { portableRelative } from "../util/paths.js";

const MAX_DEPTH = 16;

/** Returns the sorted files that match an absolute pattern. A pattern without wildcards is returned unchanged. */
export function expandGlob(pattern: string, files: SourceReader): string[] {
  const names = pattern.split(path.sep);
  const firstWild = names.findIndex((name) => /[*?]/.test(name));
  if (firstWild < 0) return [pattern];
  const base = names.slice(0, firstWild).join(path.sep) + path.sep;
  const glob = names.slice(firstWild).join("/");
  const matches = globMatcher(glob);
  const depth = glob.includes("**") ? MAX_DEPTH : names.length - firstWild;
  return files.under(base, depth).filter((file) => matches(portableRelative(base, file)));
}
