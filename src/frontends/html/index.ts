/** Hand-written HTML. For a page named `index`, all the pages in its folder are read. */
import path from "node:path";
import type { Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import { resolveLinks } from "./folder/cross-references.js";
import { INDEX_NAME } from "./folder/files.js";
import { parse as parseFolder } from "./folder/index.js";
import { Links } from "./folder/links.js";
import { hasContent, readPage } from "./page.js";
import { sectionOf } from "./sections.js";
import { titled } from "./titles.js";

export async function parse(file: SourceFile, context: ParseContext): Promise<Section> {
  const page = INDEX_NAME.test(path.basename(file.path)) ? undefined : readPage(file, context.report);
  if (!page || !hasContent(page)) return parseFolder(file, context);
  const section = sectionOf(titled(page), startOf(file.path));
  section.language = page.language;
  const address = path.basename(file.path);
  resolveLinks(new Map([[address, section]]), new Links(path.dirname(file.path), new Map([[address, page]])), context);
  return section;
}
