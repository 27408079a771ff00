import type { OutputFile } from "../../plugin/types.js";
import { relativeUrl, urlEncoded } from "./addresses.js";
import { documentOf, h } from "./hast.js";
import { serialize } from "./serialize.js";
import type { Site } from "./site.js";

/** A meta refresh drops the URL's fragment, so this script redirects first if scripts are enabled. */
const FOLLOW_WITH_FRAGMENT = 'location.replace(document.querySelector("link").href.split("#")[0]+location.hash)';

export function redirectFiles({ pages, titleOf }: Site): OutputFile[] {
  const redirect = (path: string, url: string, title: string): OutputFile => ({
    path,
    content: () => redirectPage(relativeUrl(urlEncoded(path), url), title),
  });
  return pages.flatMap(({ section, address }) => [
    ...(section.redirects ?? []).map((path) => redirect(path, urlEncoded(address), titleOf(section))),
    ...Object.entries(section.forwards ?? {}).map(([path, url]) => redirect(path, url, url)),
  ]);
}

/** A page that redirects to `url`. */
export function redirectPage(url: string, title: string): string {
  const head = [
    h("meta", { charset: "utf-8" }),
    h("title", {}, title),
    h("link", { rel: "canonical", href: url }),
    !url.includes("#") && h("script", {}, FOLLOW_WITH_FRAGMENT),
    h("meta", { "http-equiv": "refresh", content: `0; url=${url}` }),
  ];
  const body = h("body", {}, h("a", { href: url }, title));
  return serialize(documentOf(h("head", {}, head), body));
}
