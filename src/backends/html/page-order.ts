import type { Page } from "../../ast/outline.js";

/** Where pages stand in reading order, worked out once so that a page's cost doesn't grow with the site. */
export class PageOrder {
  readonly #positions: Map<Page, number>;

  constructor(private readonly pages: readonly Page[]) {
    this.#positions = new Map(pages.map((page, index) => [page, index]));
  }

  /** The page so many steps further on. */
  after(page: Page, steps: number): Page | undefined {
    const index = this.#positions.get(page);
    return index === undefined ? undefined : this.pages[index + steps];
  }
}
