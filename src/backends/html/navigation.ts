/** The ways from a page to the others, and about itself. */
import type { Element } from "hast";
import type { Page } from "../../ast/outline.js";
import { hashOf, urlEncoded } from "./addresses.js";
import { type Attributes, type Content, h } from "./hast.js";
import { fragmentOf, type OutlineEntry } from "./headings.js";
import type { Site } from "./site.js";
import type { PageState } from "./state.js";

/** How many pages the sidebar lists on each side of the reader's place, until a script brings the whole tree. */
const NEIGHBOURS = 8;

export function ancestorsOf(page: Page): Page[] {
  return page.parent ? [...ancestorsOf(page.parent), page.parent] : [];
}

function pageLink(page: Page, state: PageState, attributes: Attributes = {}): Element {
  return h("a", { href: state.hrefOfPage(page), ...attributes }, shortTitle(page, state.site));
}

/** In a list of pages, `Class template variant` goes by `variant`. */
function shortTitle({ section }: Page, site: Site): string {
  const title = site.titleOf(section);
  const name = section.kind === "entry" ? section.defines?.name.split("::").at(-1) : undefined;
  return name && title.endsWith(` ${name}`) ? name : title;
}

/** The way down to this page, with the pages near it at each level. */
export function nearbyPages(state: PageState): Element {
  const { order } = state.site;
  const path = [...ancestorsOf(state.page), state.page];
  const list = (pages: Page[]): Element => {
    const here = Math.max(...path.map((page) => order.positionIn(pages, page)));
    const first = Math.max(0, here - NEIGHBOURS);
    return h("ul", {}, pages.slice(first, first + 2 * NEIGHBOURS + 1).map(item));
  };
  const item = (page: Page): Element => {
    const branches = path.includes(page) ? order.branchesOf(page) : [];
    const link = pageLink(page, state, { "aria-current": page === state.page && "page" });
    return h("li", {}, link, branches.length > 0 && list(branches));
  };
  return list(order.branchesOf(undefined));
}

type PageTree = [title: string, url: string, branches: PageTree[]];

/** A script that gives the sidebar every page. All pages share it. */
export function pageTreeScript(site: Site): string {
  const treeOf = (parent: Page | undefined): PageTree[] =>
    site.order.branchesOf(parent).map((page) => [shortTitle(page, site), urlEncoded(page.address), treeOf(page)]);
  return `bdoc.showPages(${JSON.stringify(treeOf(undefined))});\n`;
}

/** Links to the headings under `entry`; nothing if there are none. */
export function headingLinks(entry: OutlineEntry, site: Site): Element | undefined {
  const items = entry.children.flatMap((child) => {
    const fragment = fragmentOf(child.node);
    if (fragment === undefined) return [];
    return h("li", {}, h("a", { href: hashOf(fragment) }, site.titleOf(child.node)), headingLinks(child, site));
  });
  return items.length > 0 ? h("ul", {}, items) : undefined;
}

export function breadcrumbs(state: PageState): Content {
  const items = ancestorsOf(state.page).map((page) =>
    h("li", {}, pageLink(page, state, { rel: page === state.page.parent && "up" })),
  );
  return items.length > 0 && h("nav", { class: "breadcrumbs", "aria-label": "Breadcrumbs" }, h("ol", {}, items));
}

export function previousAndNext(state: PageState): Content {
  const { order, titleOf } = state.site;
  const [previous, next] = [order.after(state.page, -1), order.after(state.page, 1)];
  if (!previous && !next) return undefined;
  const step = (page: Page | undefined, rel: string, direction: string): Content =>
    page && h("a", { href: state.hrefOfPage(page), rel }, h("small", {}, direction), " ", titleOf(page.section));
  return h(
    "nav",
    { class: "steps", "aria-label": "Previous and next page" },
    step(previous, "prev", "Previous"),
    step(next, "next", "Next"),
  );
}
