/** An Antora component, or all those that a playbook takes from this repository. */
import path from "node:path";
import type { Layout } from "../layout.js";

const DOC_FOLDERS = ["", "doc", "docs", "documentation"];
const SIGN_OF_ANTORA = /antora|playbook|^(local-)?site\.ya?ml$/i;

export const find: Layout["find"] = async (folder, context) => {
  for (const place of DOC_FOLDERS.map((name) => path.join(folder, name))) {
    // Most folders aren't Antora's, and needn't wait for the YAML reader.
    if (!context.files.list(place).some((name) => SIGN_OF_ANTORA.test(name))) continue;
    const plan = (await import("./plan.js")).planIn(place, folder, context);
    if (plan) return plan;
  }
  return undefined;
};
