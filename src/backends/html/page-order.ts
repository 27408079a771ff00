import type { Page } from "../../ast/outline.js";

/** Each page's position in reading order, precomputed so that lookups take constant time. */
export class PageOrder {
  readonly #positions: Map<Page, number>;

  constructor(private readonly pages: readonly Page[]) {
    this.#positions = new Map(pages.map((page, index) => [page, index]));
  }

  has(page: Page): boolean {
    return this.#positions.has(page);
  }

  /** The page `steps` positions later, or earlier if `steps` is negative. */
  after(page: Page, steps: number): Page | undefined {
    const index = this.#positions.get(page);
    return index === undefined ? undefined : this.pages[index + steps];
  }
}
