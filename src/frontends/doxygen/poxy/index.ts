/** A poxy project. Poxy runs Doxygen with the settings in `poxy.toml`. */
import type { Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import type { ParseContext } from "../../../plugin/types.js";
import type { SourceFile } from "../../../source/file.js";
import { readingFor, readProject } from "../pages/index.js";
import { readPoxy } from "./settings.js";

export async function parse(file: SourceFile, context: ParseContext): Promise<Section> {
  const { doxyfile, changelog } = readPoxy(file, readingFor(context));
  const top = await readProject(doxyfile, context);
  const page = subsectionsOf(top).find(({ origin, paging }) => origin.file === changelog && paging?.file);
  if (page) page.paging = { ...page.paging, file: "poxy_changelog.html", redirects: [] };
  return top;
}
