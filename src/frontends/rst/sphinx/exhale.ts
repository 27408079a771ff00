import path from "node:path";
import { SourceFile } from "../../../source/file.js";
import type { Conf } from "./conf.js";

/** The directive that gives each declaration a page, as Exhale does. */
export const EXHALE_DIRECTIVE = "exhale-reference";

/** The source of Exhale's root page, if `name` is that page. It shows all that the headers declare. */
export function exhalePage(name: string, conf: Conf, folder: string): SourceFile | undefined {
  const { containmentFolder = "", rootFileName = "", rootFileTitle: title = "Reference" } = conf.table("exhale_args");
  const file = path.resolve(folder, containmentFolder, rootFileName);
  if (file !== path.resolve(folder, `${name}.rst`)) return undefined;
  const { afterTitleDescription: introduction = "" } = conf.table("exhale_args");
  const heading = `${title}\n${"=".repeat(title.length * 2)}`;
  return new SourceFile(file, `${heading}\n\n${introduction}\n\n.. ${EXHALE_DIRECTIVE}::\n`);
}
