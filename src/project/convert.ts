import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { UsageError } from "../source/diagnostics.js";
import { portableRelative } from "../source/paths.js";
import type { Project } from "./load.js";
import { handOver, makeFiles } from "./output.js";
import { backEndNamed, readDocument, readFinished, readProject, render } from "./pipeline.js";
import { frontEndFor } from "./registry.js";

/** The AST as JSON, with files named from the project's root. */
export async function toJson(project: Project, finished: boolean): Promise<string | undefined> {
  const tree = await (finished ? readFinished : readProject)(project);
  const portable = (key: string, value: unknown): unknown =>
    (key === "file" || key === "importedFrom") && typeof value === "string" && path.isAbsolute(value)
      ? portableRelative(project.settings.root, value)
      : value;
  return tree && `${JSON.stringify(tree, portable)}\n`;
}

/** A QuickBook document as BoostBook XML, to be stored at `output`. */
export async function toBoostBook(project: Project, output: string): Promise<string | undefined> {
  const [document, ...others] = project.settings.documents;
  if (!document || project.report.failed) return undefined;
  if (others.length > 0 || frontEndFor(document.source, project.registry)?.name !== "quickbook") {
    throw new UsageError("--to boostbook takes one QuickBook file");
  }
  const quickbook = await import("../frontends/quickbook/index.js");
  return readDocument(project, document, (file, context) => quickbook.toBoostBook(file, context, output));
}

/** Writes AsciiDoc sources into the project's output folder. They're the author's from then on, so no manifest lists them. */
export async function writeAsciiDoc(
  project: Project,
  { antora = false, force = false },
): Promise<string[] | undefined> {
  const folder = project.settings.output;
  if (!force && existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0)) {
    throw new UsageError(`${folder} is not an empty folder; choose another, or pass --force to write into it`);
  }
  const output = await render(project, backEndNamed(antora ? "antora" : "asciidoc", project));
  const made = output && (await makeFiles(output));
  if (!made || project.report.failed) return undefined;
  handOver(made, folder);
  return made.map((file) => file.path);
}
