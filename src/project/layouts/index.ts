import { MissingProject } from "../../source/diagnostics.js";
import type { FoundPlan, Layout, LayoutContext } from "./layout.js";

/** In the order in which they are tried. Each is loaded only if those before it found nothing. */
const LAYOUTS: (() => Promise<Layout>)[] = [
  // This comment keeps the formatter from joining the lines.
  () => import("./boost-tree.js"),
  () => import("./antora/index.js"),
  () => import("./jamfile.js"),
  () => import("./sphinx.js"),
  () => import("./markdown-site.js"),
  () => import("./hugo.js"),
  () => import("./pages-first.js"),
  () => import("./doxyfile.js"),
  () => import("./html-pages.js"),
  () => import("./documents.js"),
];

export async function findPlan(folder: string, context: LayoutContext): Promise<FoundPlan> {
  for (const load of LAYOUTS) {
    const plan = await (await load()).find(folder, context);
    if (plan) return plan;
  }
  throw new MissingProject(`found no docs in ${folder}; name the folder that has them, or a document`);
}
