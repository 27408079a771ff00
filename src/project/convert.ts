import path from "node:path";
import { UsageError } from "../source/diagnostics.js";
import { portableRelative } from "../util/paths.js";
import type { Project } from "./load.js";
import { readDocument, readFinished, readProject } from "./pipeline.js";
import { frontEndFor } from "./registry.js";

/** Returns the AST as JSON, with file paths relative to the project's root. */
export async function toJson(project: Project, finished: boolean): Promise<string | undefined> {
  const tree = await (finished ? readFinished : readProject)(project);
  const portable = (key: string, value: unknown): unknown =>
    (key === "file" || key === "importedFrom") && typeof value === "string" && path.isAbsolute(value)
      ? portableRelative(project.settings.root, value)
      : value;
  return tree && `${JSON.stringify(tree, portable)}\n`;
}

/** Converts a QuickBook document to BoostBook XML. `output` is the path where the caller will write it. */
export async function toBoostBook(project: Project, output: string): Promise<string | undefined> {
  const [document, ...others] = project.settings.documents;
  if (!document || project.report.failed) return undefined;
  if (others.length > 0 || frontEndFor(document.source, project.registry)?.name !== "quickbook") {
    throw new UsageError("--to boostbook takes one QuickBook file");
  }
  const quickbook = await import("../frontends/quickbook/index.js");
  return readDocument(project, document, (file, context) => quickbook.toBoostBook(file, context, output));
}
