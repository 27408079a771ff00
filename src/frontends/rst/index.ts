/** The reStructuredText front end: a docutils document, or a file of a Sphinx project. */
import type { Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { Document } from "./document.js";
import { finishWithFrontMatter } from "./front-matter.js";
import { loneFileDialect } from "./sphinx/dialect.js";
import { findSphinxProject } from "./sphinx/project.js";

export function parse(file: SourceFile, context: ParseContext): Section | Promise<Section> {
  const project = context.host ? undefined : findSphinxProject(file, context);
  if (project) return project.read();
  const document = new Document(file, context, loneFileDialect());
  return finishWithFrontMatter(document.read(), document);
}
