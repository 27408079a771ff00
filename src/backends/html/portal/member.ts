import type { Root } from "../../../ast/nodes.js";
import type { Context, OutputFile } from "../../../plugin/types.js";
import { ASSETS } from "../addresses.js";
import { contentFiles } from "../index.js";
import { inventoryFiles } from "../inventories/index.js";
import { searchEntries } from "../search.js";
import { surveySite } from "../site.js";
import { type ShardShares, searchPartsOf } from "./search-parts.js";

/** One project's files in a portal, which writes the theme, the redirects and the search's shards for all. */
export async function writeMember(
  tree: Root,
  { key, name }: { key: string; name: string },
  context: Context,
): Promise<{ files: OutputFile[]; shares: ShardShares }> {
  const site = await surveySite(tree, context);
  const [chunks, shares] = searchPartsOf(searchEntries(site), key, name);
  const inventories = inventoryFiles(tree, site).map((file) => ({
    ...file,
    path: `${ASSETS}/names/${key}/${file.path}`,
  }));
  return { files: [...contentFiles(site), ...inventories, ...chunks], shares };
}
