/** A Sphinx project, detected by its `conf.py`. */
import path from "node:path";
import { PAGE_ENDING, sourcesUnder } from "../../frontends/pages/files.js";
import type { DocumentSettings } from "../../plugin/settings.js";
import { portableRelative } from "../../util/paths.js";
import { plainDocument } from "../plan.js";
import type { Layout, LayoutContext } from "./layout.js";
import { nearestFile } from "./places.js";

const USUAL_OUTPUTS = ["html", "_build/html", "build/html"];

export const find: Layout["find"] = async (folder, context) => {
  const conf = nearestFile(["conf.py", "conf.py.in"], folder, context.files);
  if (!conf) return undefined;
  const { surveyProject } = await import("../../frontends/rst/sphinx/survey.js");
  const survey = surveyProject(conf, context.files);
  if (!survey) return undefined;
  const usesBreathe = survey.conf.strings("extensions").some((name) => name === "breathe" || name === "exhale");
  // Read the Docs runs only Sphinx, so some projects wrap Doxygen's pages in a one-page Sphinx project.
  const pages = sourcesUnder(survey.folder, context.files).filter((file) => PAGE_ENDING.test(file));
  const behind = !usesBreathe && pages.length === 1 && (await (await import("./doxyfile.js")).find(folder, context));
  if (behind) return behind;
  const job = usesBreathe ? (await import("./breathe.js")).breatheJob(conf, survey, context.files) : undefined;
  const reference = usesBreathe ? [] : await doxygenPagesInside(path.dirname(conf), context);
  const { siteSettingsOf } = await import("../../frontends/rst/sphinx/site-files.js");
  return {
    documents: [{ ...plainDocument(conf), format: "sphinx", api: job ? [job] : [] }, ...reference],
    title: survey.title,
    site: siteSettingsOf(survey.conf, conf, context.files),
    found: `a Sphinx project, by ${portableRelative(folder, conf)}`,
  };
};

/** A Doxyfile beside `conf.py` may write its pages into a folder of Sphinx's output. */
async function doxygenPagesInside(folder: string, { files }: LayoutContext): Promise<DocumentSettings[]> {
  const { referenceInside } = await import("./doxyfile.js");
  const found = await Promise.all(USUAL_OUTPUTS.map((name) => referenceInside(path.join(folder, name), folder, files)));
  return found.flat();
}
