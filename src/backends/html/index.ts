/** The static site. */
import type { Root } from "../../ast/nodes.js";
import type { Context, OutputFile } from "../../plugin/types.js";
import { hostingFiles } from "./hosting.js";
import { inventoryFiles } from "./inventories/index.js";
import { pageTreePath, renderPage } from "./layout.js";
import { pageTreeScript } from "./navigation.js";
import { redirectFiles } from "./redirects.js";
import { bookSearchFiles } from "./search/files.js";
import { type Site, surveySite } from "./site.js";

export async function write(tree: Root, context: Context): Promise<OutputFile[]> {
  const site = await surveySite(tree, context);
  return [
    ...contentFiles(site),
    ...redirectFiles(site),
    ...site.theme.files,
    ...bookSearchFiles(site),
    ...inventoryFiles(tree, site),
    ...hostingFiles(site),
  ];
}

/** A project's own files, without those that the projects of a portal share. */
export function contentFiles(site: Site): OutputFile[] {
  return [
    ...site.pages.map((page) => ({ path: page.address, content: () => renderPage(page, site) })),
    ...[...site.copies].map(([path, copyOf]) => ({ path, copyOf })),
    { path: pageTreePath(site), content: () => pageTreeScript(site) },
  ];
}
