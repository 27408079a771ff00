import type { Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";

export function parse(_file: SourceFile, _context: ParseContext): Section {
  throw new Error("the rst front end is not written yet");
}
