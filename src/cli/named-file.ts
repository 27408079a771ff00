import { existsSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { UsageError } from "../source/diagnostics.js";
import { writeAtomically } from "../util/stored.js";
import { shownPath } from "./terminal.js";

/** Writes to a file that the user named, unless it's one of the sources. */
export function writeNamedFile(file: string, content: string, sources: Iterable<string>): void {
  const real = existsSync(file) ? realpathSync(file) : undefined;
  if (real === undefined) {
    writeAtomically(file, content);
    return;
  }
  if ([...sources].some((source) => existsSync(source) && realpathSync(source) === real)) {
    throw new UsageError(`won't overwrite ${file}, which is a source`);
  }
  // A device or a pipe can't be replaced.
  (statSync(file).isFile() ? writeAtomically : writeFileSync)(real, content);
}

/** Writes the file for `--output-deps`, with one path on each line. */
export function writeSourceList(file: string, sources: string[]): void {
  writeNamedFile(file, sources.map((source) => `${shownPath(source)}\n`).join(""), sources);
}
