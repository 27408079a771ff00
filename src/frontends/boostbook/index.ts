/** BoostBook XML, and the DocBook 4 that it builds on. */
import type { Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { readXml } from "../../xml/reader.js";
import { lowerDocument } from "./lowering/index.js";

export function parse(file: SourceFile, context: ParseContext): Section {
  return lowerDocument(readXml(file, context), file, context);
}
