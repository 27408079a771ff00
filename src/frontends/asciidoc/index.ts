import type { Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { read } from "./read.js";

export async function parse(file: SourceFile, context: ParseContext): Promise<Section> {
  return (await read(file, context)).section;
}
