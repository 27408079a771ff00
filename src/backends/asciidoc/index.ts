import type { Root } from "../../ast/nodes.js";
import type { Context, OutputFile } from "../../plugin/types.js";

export function write(_tree: Root, _context: Context, _options?: { antora: boolean }): OutputFile[] {
  throw new Error("the asciidoc back end is not written yet");
}
