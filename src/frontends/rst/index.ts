/** The reStructuredText front end: docutils documents, Sphinx projects and manuals assembled from a `.toc` file. */
import path from "node:path";
import type { Section } from "../../ast/nodes.js";
import type { ParseContext } from "../../plugin/types.js";
import type { SourceFile } from "../../source/file.js";
import { Document } from "./document.js";
import { finishWithFrontMatter } from "./front-matter.js";
import { assembleManual } from "./manual/index.js";
import { loneFileDialect } from "./sphinx/dialect.js";
import { findSphinxProject } from "./sphinx/project.js";

export function parse(file: SourceFile, context: ParseContext): Section {
  if (path.extname(file.path).toLowerCase() === ".toc") return assembleManual(file, context);
  const project = findSphinxProject(file, context);
  if (project) return project.read();
  const document = new Document(file, context, loneFileDialect());
  return finishWithFrontMatter(document.read(), document);
}
