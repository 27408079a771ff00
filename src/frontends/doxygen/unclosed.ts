/** Doxygen drops a comment that is never closed. In a text file, that loses the whole page. */
import { mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Reporter } from "../../source/diagnostics.js";
import type { SourceReader } from "../../source/reader.js";

const PROSE_FILE = /\.(dox|doc|txt)$/i;
const OPENING = /^[ \t]*\/\*[*!]/gm;

/** Returns `edited` plus a copy of each such file with its comment closed. Latin-1 preserves any encoding. */
export function closedCopies(
  inputs: readonly string[],
  edited: ReadonlyMap<string, string>,
  files: SourceReader,
  report: Reporter,
): Map<string, string> {
  const copies = new Map(edited);
  for (const name of inputs.filter((input) => PROSE_FILE.test(input))) {
    const file = files.peek(name);
    const opening = file && [...file.text.matchAll(OPENING)].at(-1);
    if (!opening || file.text.includes("*/", opening.index)) continue;
    const origin = file.originAt(opening.index);
    report.warning(origin, "doxygen", 'this comment has no "*/", so it ends with its file');
    copies.set(name, `${edited.get(name) ?? files.readBytes(name, origin)?.toString("latin1") ?? ""}\n*/\n`);
  }
  return copies;
}

/** Writes each copy under its original name in a new subfolder. Returns a map from original paths to copies. */
export function writeCopies(copies: ReadonlyMap<string, string>, folder: string): Map<string, string> {
  const paths = new Map<string, string>();
  for (const [file, content] of copies) {
    const copy = path.join(mkdtempSync(path.join(folder, "copy-")), path.basename(file));
    writeFileSync(copy, content, "latin1");
    paths.set(file, copy);
  }
  return paths;
}
