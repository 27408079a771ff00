import { isRelativeUrl, urlEncoded } from "../../ast/urls.js";

export { hashOf, urlEncoded } from "../../ast/urls.js";

/** The site's folder for the theme's files and the search index. */
export const ASSETS = "bdoc-assets";

/** Makes `url` relative to the page at `from`. Both start at the site's root; an absolute URL or fragment is kept. */
export function relativeUrl(from: string, url: string): string {
  if (!isRelativeUrl(url)) return url;
  let shared = 0;
  let way = "";
  for (let slash = from.indexOf("/"); slash >= 0; slash = from.indexOf("/", slash + 1)) {
    if (way === "" && url.startsWith(from.slice(0, slash + 1))) shared = slash + 1;
    else way += "../";
  }
  const relative = way + url.slice(shared);
  // Without its folder, a name with a colon would be read as a scheme.
  return /^(?:$|[/?#]|[^/?#]*:)/.test(relative) ? `./${relative}` : relative;
}

/** The full URL of a path in a site that's published at `siteUrl`. */
export function publishedUrl(siteUrl: string, path: string): string {
  return `${siteUrl.replace(/\/$/, "")}/${urlEncoded(path)}`;
}
