/** The static site. */
import type { Root } from "../../ast/nodes.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import { ASSETS } from "./addresses.js";
import { hostingFiles } from "./hosting.js";
import { inventoryFiles } from "./inventories/index.js";
import { renderPage } from "./layout.js";
import { pageTreeScript } from "./navigation.js";
import { redirectFiles } from "./redirects.js";
import { searchScript } from "./search.js";
import { surveySite } from "./site.js";

export async function write(tree: Root, context: Context): Promise<OutputFile[]> {
  const site = await surveySite(tree, context);
  return [
    ...site.pages.map((page) => ({ path: page.address, content: () => renderPage(page, site) })),
    ...redirectFiles(site),
    ...[...site.copies].map(([path, copyOf]) => ({ path, copyOf })),
    ...site.theme.files,
    { path: `${ASSETS}/pages.js`, content: () => pageTreeScript(site) },
    { path: `${ASSETS}/search.js`, content: () => searchScript(site) },
    ...inventoryFiles(tree, site),
    ...hostingFiles(site),
  ];
}
