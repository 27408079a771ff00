import { EventEmitter, once } from "node:events";
import type { OutputFile } from "../plugin/types.js";
import { type PageSource, successorOf } from "./page-sources.js";

/** The status sent to an open page. The page reloads when `build` differs from its own. */
export interface PreviewStatus {
  build: string;
  errors: string;
}

/** A page that's open in a browser. */
export interface Viewer {
  address: string;
  /** Sends the page's draft HTML, in which only the main content is reliable. */
  showDraft(html: string): void;
}

/** The last site that built, and the errors since then. A page is rendered only when it is requested. */
export class Preview extends EventEmitter<{ status: []; wanted: [] }> {
  files: ReadonlyMap<string, OutputFile> = new Map();
  status: PreviewStatus = { build: "", errors: "" };
  readonly viewers = new Set<Viewer>();
  warnings: ReadonlyMap<string, string[]> = new Map();
  /** The pages of earlier builds that no longer exist, by address, each with its new address if it has moved. */
  readonly gone = new Map<string, { page: PageSource; successor: string | undefined }>();
  #pages: PageSource[] = [];
  #isBehindDraft = false;

  /** Publishes a new build. `warnings` holds the warning texts for each page's address. */
  show(files: readonly OutputFile[], pages: PageSource[] = [], warnings = new Map<string, string[]>()): void {
    const before = this.files;
    this.files = new Map(files.map((file) => [file.path, file]));
    this.warnings = warnings;
    const lost = [...this.gone.values(), ...this.#pages.map((page) => ({ page, successor: undefined }))];
    const fresh = pages.filter(({ address }) => !before.has(address));
    this.gone.clear();
    for (const { page, successor } of lost.filter(({ page }) => !this.files.has(page.address))) {
      const isKnown = successor !== undefined && this.files.has(successor);
      this.gone.set(page.address, { page, successor: isKnown ? successor : successorOf(page, fresh)?.address });
    }
    this.#pages = pages;
    this.#announce({ build: crypto.randomUUID(), errors: "" });
  }

  showErrors(errors: string): void {
    this.#announce({ ...this.status, errors });
  }

  /** Sends draft pages to the browsers that show them. Returns whether any of the pages is open. */
  async showDraft(pages: readonly OutputFile[]): Promise<boolean> {
    let isShown = false;
    for (const viewer of this.viewers) {
      const page = pages.find(({ path }) => path === viewer.address);
      if (!page || !("content" in page)) continue;
      viewer.showDraft(Buffer.from(await page.content()).toString());
      isShown = true;
    }
    this.#isBehindDraft ||= isShown;
    return isShown;
  }

  /** Resolves once `files` are no older than any draft that was shown. */
  async caughtUp(): Promise<void> {
    if (!this.#isBehindDraft) return;
    const built = once(this, "status");
    this.emit("wanted");
    await built;
  }

  #announce(status: PreviewStatus): void {
    this.status = status;
    this.#isBehindDraft = false;
    this.emit("status");
  }
}
