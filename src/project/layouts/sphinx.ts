/** A Sphinx project, known by its `conf.py`. */
import { portableRelative } from "../../source/paths.js";
import { plainDocument } from "../plan.js";
import type { Layout } from "./layout.js";
import { nearestFile } from "./places.js";

export const find: Layout["find"] = async (folder, context) => {
  const conf = nearestFile(["conf.py", "conf.py.in"], folder, context.files);
  if (!conf) return undefined;
  const { surveyProject } = await import("../../frontends/rst/sphinx/survey.js");
  const survey = surveyProject(conf, context.files);
  if (!survey) return undefined;
  const usesBreathe = survey.conf.strings("extensions").some((name) => name === "breathe" || name === "exhale");
  const job = usesBreathe ? (await import("./breathe.js")).breatheJob(conf, survey, context.files) : undefined;
  return {
    documents: [{ ...plainDocument(conf), format: "sphinx", api: job ? [job] : [] }],
    title: survey.title,
    found: `a Sphinx project, by ${portableRelative(folder, conf)}`,
  };
};
