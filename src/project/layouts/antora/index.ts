/** An Antora component, or all those that a playbook takes from this repository. */
import path from "node:path";
import { DESCRIPTOR, playbookFiles } from "../../../frontends/asciidoc/antora/signs.js";
import type { Layout } from "../layout.js";

const DOC_FOLDERS = ["", "doc", "docs", "documentation", "antora"];

export const find: Layout["find"] = async (folder, context) => {
  for (const place of DOC_FOLDERS.map((name) => path.join(folder, name))) {
    if (!context.files.isFile(path.join(place, DESCRIPTOR)) && playbookFiles(place, context.files).length === 0)
      continue;
    const plan = (await import("./plan.js")).planIn(place, folder, context);
    if (plan) return plan;
  }
  return undefined;
};
