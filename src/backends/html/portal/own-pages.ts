/** The pages of a portal that belong to none of its projects. */
import type { Block, Root, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Context, OutputFile } from "../../../plugin/types.js";
import { startOf } from "../../../source/origin.js";
import { renderPage } from "../layout.js";
import { PageOrder } from "../page-order.js";
import { type Site, surveySite } from "../site.js";

export function ownPage(address: string, title: string, children: Block[], { settings }: Context): Section {
  const origin = startOf(settings.root);
  return { type: "section", kind: "article", address, title: [text(title, origin)], children, origin };
}

export function loadOwnPages(children: Section[], context: Context): Promise<Site> {
  const tree: Root = { type: "root", origin: startOf(context.settings.root), children };
  // These pages have no source file to edit.
  const site = { ...context.settings.site, editUrl: undefined };
  return surveySite(tree, { ...context, settings: { ...context.settings, site } });
}

/** Renders each page as if it were the site's only one, without a page tree or previous and next links. */
export function standalonePages(site: Site): OutputFile[] {
  return site.pages.map((page) => ({
    path: page.address,
    content: () => renderPage(page, { ...site, pages: [page], order: new PageOrder([page]) }),
  }));
}
