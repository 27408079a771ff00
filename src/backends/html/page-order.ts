import type { Page } from "../../ast/outline.js";

/** Where pages stand among one another, worked out once so that a page's cost doesn't grow with the site. */
export class PageOrder {
  readonly #top: Page[];
  /** A lone document's page stands beside its chapters, not above them, which saves the sidebar a level. */
  readonly #home: Page | undefined;
  readonly #inReading: Map<Page, number>;
  readonly #inBranch: Map<Page, number>;

  constructor(private readonly pages: readonly Page[]) {
    const tops = pages.filter((page) => !page.parent);
    this.#home = tops.length === 1 ? tops[0] : undefined;
    this.#top = this.#home ? [this.#home, ...this.#home.children] : tops;
    this.#inReading = new Map(pages.map((page, index) => [page, index]));
    const branches = [undefined, ...pages].map((parent) => this.branchesOf(parent));
    this.#inBranch = new Map(branches.flatMap((siblings) => siblings.map((page, index) => [page, index] as const)));
  }

  /** What the sidebar lists under a page, or at its top. */
  branchesOf(page: Page | undefined): Page[] {
    if (!page) return this.#top;
    return page === this.#home ? [] : page.children;
  }

  /** Where a page stands in a list of branches; -1 if it's in another. */
  positionIn(branches: readonly Page[], page: Page): number {
    const position = this.#inBranch.get(page) ?? -1;
    return branches[position] === page ? position : -1;
  }

  /** The page so many steps further on, in reading order. */
  after(page: Page, steps: number): Page | undefined {
    const index = this.#inReading.get(page);
    return index === undefined ? undefined : this.pages[index + steps];
  }
}
