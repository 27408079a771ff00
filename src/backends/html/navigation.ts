/** Navigation: the sidebar, the page's outline, breadcrumbs, and previous and next links. */
import type { Element } from "hast";
import type { Page } from "../../ast/outline.js";
import { hashOf } from "./addresses.js";
import { type Attributes, type Content, h } from "./hast.js";
import { fragmentOf, type OutlineEntry } from "./headings.js";
import { type Branch, shortTitle } from "./sidebar.js";
import type { Site } from "./site.js";
import type { PageState } from "./state.js";

/** How many siblings the sidebar lists on each side of the current page, until a script loads the whole tree. */
const NEIGHBOURS = 8;

export function ancestorsOf(page: Page): Page[] {
  return page.parent ? [...ancestorsOf(page.parent), page.parent] : [];
}

function pageLink(page: Page, state: PageState, attributes: Attributes = {}): Element {
  return h("a", { href: state.hrefOfPage(page), ...attributes }, shortTitle(page, state.site.titleOf));
}

/** The static sidebar: the path to this page, with nearby siblings at each level. */
export function nearbyPages(state: PageState): Element {
  const { sidebar, writer } = state.site;
  const steps = sidebar.stepsTo(state.page);
  const list = (siblings: readonly Branch[], depth: number): Element => {
    const here = steps[depth]?.position;
    const first = Math.max(0, (here ?? 0) - NEIGHBOURS);
    const shown = siblings.slice(first, first + 2 * NEIGHBOURS + 1);
    return h(
      "ul",
      {},
      shown.map((branch, index) =>
        first + index === here
          ? item(branch, true, depth)
          : writer.repeated(branch, state.folder, () => item(branch, false, depth)),
      ),
    );
  };
  const item = ({ title, url, branches }: Branch, leadsHere: boolean, depth: number): Element => {
    const current = leadsHere && depth === steps.length - 1 && "page";
    // Without a script a label cannot expand, so it links to the first page under it.
    const target = url ?? (leadsHere ? undefined : firstUrlIn(branches));
    const name = target ? h("a", { href: state.href(target), "aria-current": current }, title) : h("span", {}, title);
    return h("li", {}, name, leadsHere && branches.length > 0 && list(branches, depth + 1));
  };
  return list(sidebar.top, 0);
}

function firstUrlIn([first]: readonly Branch[]): string | undefined {
  return first && (first.url ?? firstUrlIn(first.branches));
}

type PageTree = [title: string, url: string | null, branches: PageTree[], ...folded: string[]];

/** The script that supplies the whole page tree to the sidebar. All pages share it. */
export function pageTreeScript({ sidebar }: Site): string {
  const treeOf = ({ title, url, branches, folded = [] }: Branch): PageTree => [
    title,
    url ?? null,
    branches.map(treeOf),
    ...folded,
  ];
  return `bdoc.showPages(${JSON.stringify(sidebar.top.map(treeOf))});\n`;
}

/** Links to the headings under `entry`, or `undefined` if there are none. */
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
