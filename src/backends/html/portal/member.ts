import type { Root, Section } from "../../../ast/nodes.js";
import type { Context, OutputFile } from "../../../plugin/types.js";
import { ASSETS } from "../addresses.js";
import { contentFiles } from "../index.js";
import { inventoryFiles } from "../inventories/index.js";
import { searchEntries } from "../search/entries.js";
import { projectSearchFiles, type SearchedProject, type SearchShare } from "../search/files.js";
import { surveySite } from "../site.js";

/** One project's files in a portal. The portal writes the shared theme, redirects and search shards. */
export async function writeMember(
  tree: Root,
  project: SearchedProject,
  context: Context,
  unsearched?: ReadonlySet<Section>,
): Promise<{ files: OutputFile[]; shares: SearchShare }> {
  const site = await surveySite(tree, context);
  const [chunks, shares] = projectSearchFiles(searchEntries(site, unsearched), project);
  const inventories = inventoryFiles(tree, site).map((file) => ({
    ...file,
    path: `${ASSETS}/names/${project.key}/${file.path}`,
  }));
  return { files: [...contentFiles(site), ...inventories, ...chunks], shares };
}
