/** The sitemap and the 404 page, for static hosts. */
import type { Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { OutputFile } from "../../plugin/types.js";
import { startOf } from "../../source/origin.js";
import { publishedUrl } from "./addresses.js";
import { h } from "./hast.js";
import { renderPage } from "./layout.js";
import { serialize } from "./serialize.js";
import type { Site } from "./site.js";

const NOT_FOUND = "404.html";

export function hostingFiles(site: Site, addresses = site.pages.map(({ address }) => address)): OutputFile[] {
  const { url } = site.settings.site;
  if (url === undefined) return [];
  const files: OutputFile[] = [{ path: "sitemap.xml", content: () => sitemap(addresses, url) }];
  if (!addresses.includes(NOT_FOUND)) {
    files.push({ path: NOT_FOUND, content: () => notFoundPage(site, url) });
  }
  return files;
}

function sitemap(addresses: string[], url: string): string {
  const entries = addresses.map((address) => h("url", {}, h("loc", {}, publishedUrl(url, address))));
  const set = h("urlset", { xmlns: "http://www.sitemaps.org/schemas/sitemap/0.9" }, entries);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(set)}\n`;
}

function notFoundPage(site: Site, url: string): string | Promise<string> {
  const origin = startOf(site.settings.root);
  const advice = text("There is no page at this address. Try the contents, or search.", origin);
  const section: Section = {
    type: "section",
    kind: "article",
    title: [text("Page not found", origin)],
    children: [{ type: "paragraph", children: [advice], origin }],
    origin,
  };
  return renderPage({ section, address: NOT_FOUND, parent: undefined, children: [] }, site, publishedUrl(url, ""));
}
