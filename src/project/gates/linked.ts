/** The gate for what is linked. It resolves every relative link and anchor against the files of the site. */
import { posix } from "node:path";
import { anchorsInHtml } from "../../ast/markup-urls.js";
import type { Root } from "../../ast/nodes.js";
import { type Page, pagesOf, walkPage } from "../../ast/outline.js";
import { fragmentIn, isAlwaysThere, isRelativeUrl, splitUrl } from "../../ast/urls.js";
import type { Context } from "../../plugin/types.js";
import { didYouMean } from "../../util/suggest.js";
import { leavesSite } from "./named-files.js";
import type { Reference } from "./references.js";

/** The time for one suggestion grows with the size of the site, so their number is limited. */
const MAX_SUGGESTIONS = 50;

/** Warns about each dead link inside the site. `paths` lists the files that the back end writes. */
export function reportDeadLinks(references: Reference[], tree: Root, paths: string[], context: Context): void {
  const { files, report, settings } = context;
  const written = new Set(paths);
  const pages = new Map(
    pagesOf(tree).flatMap((page) => [page.address, ...(page.section.redirects ?? [])].map((name) => [name, page])),
  );
  const anchors = new Map<Page, Set<string>>();
  let suggestions = 0;
  const advice = (wanted: string, known: Set<string>): string =>
    suggestions++ < MAX_SUGGESTIONS ? didYouMean(wanted, known) : "";

  for (const { url, page: from, origin } of references) {
    if (!isRelativeUrl(url) && !url.startsWith("#")) continue;
    const name = url.startsWith("#") ? from : posix.normalize(splitUrl(url).file);
    if (leavesSite(name)) continue;
    const names = [name, posix.join(name, "index.html")];
    const found = names.find((each) => written.has(each));
    // The target may be a file that the user added to the output folder.
    if (found === undefined && !names.some((each) => files.find(each, [settings.output])))
      report.warning(origin, "dead-link", `the site has no page or file "${name}"${advice(name, written)}`);

    const page = found === undefined ? undefined : pages.get(found);
    const fragment = fragmentIn(url);
    if (!page || isAlwaysThere(fragment)) continue;
    const known = anchors.get(page) ?? anchorsOn(page);
    anchors.set(page, known);
    if (!known.has(fragment))
      report.warning(origin, "dead-link", `the page "${found}" has no anchor "${fragment}"${advice(fragment, known)}`);
  }
}

function anchorsOn(page: Page): Set<string> {
  const anchors = new Set<string>();
  walkPage(page, (node) => {
    if (node.id !== undefined) anchors.add(node.fragment ?? node.id);
    if (node.type === "raw") for (const anchor of anchorsInHtml(node.value)) anchors.add(anchor);
  });
  return anchors;
}
