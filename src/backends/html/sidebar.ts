/** The sidebar's tree, built once so that rendering a page does not get slower as the site grows. */
import { scopeAndName } from "../../ast/inventory.js";
import type { Section } from "../../ast/nodes.js";
import { type Page, subsectionsOf } from "../../ast/outline.js";
import { urlEncoded } from "./addresses.js";
import { groupedEntries, isEntry } from "./sidebar-entries.js";
import { menuBranches } from "./sidebar-menu.js";
import type { Site } from "./site.js";

export interface Branch {
  title: string;
  /** Relative to the site's root. A branch without a URL is only a label. */
  url?: string;
  /** The URLs of other pages that this branch represents, such as a function's other overloads. */
  folded?: string[];
  branches: Branch[];
}

/** A branch's position in the tree. */
export interface Step {
  siblings: readonly Branch[];
  position: number;
  outer: Step | undefined;
}

export class Sidebar {
  readonly top: Branch[];
  readonly #steps = new Map<string, Step>();

  constructor(
    documents: readonly { section: Section; folder: string }[],
    pages: readonly Page[],
    private readonly titleOf: Site["titleOf"],
  ) {
    const byAddress = new Map(pages.map((page) => [page.address, page]));
    const tops = pages.filter((page) => !page.parent);
    this.top = documents.flatMap(({ section: document, folder }) => {
      const own = tops.filter(({ section }) => holds(document, section));
      const [home] = own.filter(({ section }) => section === document);
      if (home && !document.menu) {
        // A single document's front page is a sibling of its chapters, which saves the sidebar a level.
        return documents.length === 1 ? [this.#leaf(home), ...this.#branchesOf(home)] : [this.#branch(home)];
      }
      const branches = document.menu
        ? menuBranches(document.menu, { folder, pages: byAddress, branchesOf: (page) => this.#branchesOf(page) })
        : own.map((page) => this.#branch(page));
      // The author's menu can't name the pages that bdoc adds.
      const added = document.menu && home ? home.children.filter(({ section }) => section.derived) : [];
      branches.push(...added.map((page) => this.#branch(page)));
      return documents.length === 1 ? branches : [{ title: titleOf(document), branches }];
    });
    this.#recordSteps(this.top, undefined);
  }

  /** The path from the top of the tree to a page's branch. */
  stepsTo({ address }: Page): Step[] {
    const steps: Step[] = [];
    for (let step = this.#steps.get(urlEncoded(address)); step; step = step.outer) steps.unshift(step);
    return steps;
  }

  #leaf(page: Page): Branch {
    return { title: shortTitle(page, this.titleOf), url: urlEncoded(page.address), branches: [] };
  }

  #branch(page: Page): Branch {
    return { ...this.#leaf(page), branches: this.#branchesOf(page) };
  }

  /** The branches under a page. API entities are listed by name, even if their pages are children of headers' pages. */
  #branchesOf(page: Page): Branch[] {
    const headers = page.children.filter(isHeader);
    const under = [...page.children, ...headers.flatMap(({ children }) => children)];
    const branch = (child: Page): Branch => this.#branch(child);
    const headerBranches = headers.map((header) => ({
      ...this.#leaf(header),
      branches: header.children.filter((child) => !isEntry(child)).map(branch),
    }));
    headerBranches.sort((one, other) => one.title.localeCompare(other.title, "en"));
    return [
      ...page.children
        .filter((child) => !isEntry(child) && !isHeader(child) && !child.section.derived)
        .flatMap((child) => (isWrapper(child) ? this.#branchesOf(child) : branch(child))),
      ...groupedEntries(under.filter(isEntry), page, branch),
      ...(headers.length > 1 ? [{ title: "Headers", branches: headerBranches }] : headerBranches),
      ...page.children.filter((child) => child.section.derived).map(branch),
    ];
  }

  #recordSteps(siblings: readonly Branch[], outer: Step | undefined): void {
    for (const [position, { url, folded = [], branches }] of siblings.entries()) {
      const step = { siblings, position, outer };
      for (const each of url === undefined ? folded : [url, ...folded]) this.#steps.set(each, step);
      this.#recordSteps(branches, step);
    }
  }
}

/** Whether a section is an outermost page of a document. */
function holds(document: Section, page: Section): boolean {
  return (
    document === page || (document.address === undefined && subsectionsOf(document).some((inner) => holds(inner, page)))
  );
}

/** An untitled section only groups pages, so it gets no level in the sidebar. */
function isWrapper({ section, children }: Page): boolean {
  return section.title.length === 0 && children.length > 0;
}

function isHeader({ section }: Page): boolean {
  return section.defines?.kind === "header";
}

/** A page's title in lists: `variant` for "Class template variant", and the file name for a header. */
export function shortTitle(page: Page, titleOf: Site["titleOf"]): string {
  const { section } = page;
  const title = titleOf(section);
  if (!section.defines) return title;
  if (isHeader(page)) return section.defines.name;
  const [, name] = scopeAndName(section.defines.name);
  return isEntry(page) && name && title.includes(name) ? name : title;
}
