import { posix } from "node:path";
import type { Section } from "../ast/nodes.js";
import { pagesOf, subsectionsOf } from "../ast/outline.js";
import { isRelativeUrl, storablePath } from "../ast/urls.js";
import { type DocumentOptions, optionsOf } from "../plugin/options.js";
import type { DocumentSettings } from "../plugin/settings.js";
import type { Pass } from "../plugin/types.js";
import type { Reporter } from "../source/diagnostics.js";
import { documentsOf } from "./documents.js";
import { UniqueNames } from "./names.js";
import { letters } from "./numerals.js";

/** Decides which sections start a page, and gives each the address that the BoostBook stylesheets would. */
export const pages: Pass =
  ({ settings, report }) =>
  (tree) => {
    const addresses = new UniqueNames();
    for (const [section, document] of documentsOf(tree, settings)) {
      if (settings.singlePage) section.address = addresses.claim(posix.join(document.folder, "index"), ".html");
      else new Splitter(document, addresses, report).split(section);
    }
    const taken = new Set(pagesOf(tree).map(({ address }) => address.toLowerCase()));
    for (const [section, { folder }] of documentsOf(tree, settings)) assignRedirects(section, folder, taken);
  };

function assignRedirects(section: Section, folder: string, taken: Set<string>): void {
  const claim = (wanted: string): string | undefined => {
    const path = posix.join(folder, wanted);
    if (section.address === undefined || path.startsWith("../") || taken.has(path.toLowerCase())) return undefined;
    taken.add(path.toLowerCase());
    return path;
  };
  for (const path of (section.paging?.redirects ?? []).map(claim))
    if (path !== undefined) section.redirects = [...(section.redirects ?? []), path];
  for (const [wanted, url] of Object.entries(section.paging?.forwards ?? {})) {
    const path = claim(wanted);
    if (path !== undefined)
      section.forwards = { ...section.forwards, [path]: isRelativeUrl(url) ? posix.join(folder, url) : url };
  }
  for (const child of subsectionsOf(section)) assignRedirects(child, folder, taken);
}

/** The paging state that a section passes down to its subsections. */
interface PagingContext {
  /** The nearest page's name, without folder or extension. */
  stem: string;
  folder: string;
  /** The number of enclosing plain sections. */
  depth: number;
  /** Whether plain sections may start pages here. */
  splits: boolean;
  /** Whether only a section that asks for a page gets one. */
  keptWhole: boolean;
}

/** How pages are named after their number when they have no id. */
const KIND_PREFIXES = {
  book: "bk",
  part: "pt",
  chapter: "ch",
  appendix: "ap",
  preface: "pr",
  article: "ar",
  entry: "re",
  index: "ix",
};
const MAX_NAME_LENGTH = 200;

class Splitter {
  readonly #counts = new Map<Section["kind"], number>();
  readonly #options: DocumentOptions;

  constructor(
    private readonly document: DocumentSettings,
    private readonly addresses: UniqueNames,
    private readonly report: Reporter,
  ) {
    this.#options = optionsOf(document);
  }

  split(top: Section): void {
    this.#counts.set(top.kind, 1);
    const stem = this.#options.frontPage || "index";
    const keptWhole = this.#options.onePage;
    this.#visit(top, top.paging?.ownPage === false ? undefined : stem, {
      stem,
      folder: "",
      depth: 0,
      splits: true,
      keptWhole,
    });
  }

  /** `stem` names the section's page, if it starts one. */
  #visit(section: Section, stem: string | undefined, outer: PagingContext): void {
    const { file, keepWhole } = section.paging ?? {};
    const folder = posix.join(outer.folder, section.paging?.folder ?? "");
    if (stem !== undefined)
      section.address = this.#address(section, posix.join(folder, file ?? stem + this.#options.pageEnding));
    if (section.paging?.otherIds) {
      const named = section.paging.otherIds.map((id) => posix.join(folder, pathOfId(id) + this.#options.pageEnding));
      section.paging.redirects = [...(section.paging.redirects ?? []), ...named];
    }
    const inner: PagingContext = {
      stem: stem === undefined ? outer.stem : (file?.replace(/\.[^./]*$/, "") ?? stem),
      folder,
      depth: outer.depth + Number(section.kind === "section"),
      splits: stem !== undefined,
      keptWhole: keepWhole ?? outer.keptWhole,
    };
    let position = 0;
    for (const child of subsectionsOf(section)) {
      const isPlain = child.kind === "section" || (child.kind === "index" && this.#options.indexSections);
      if (isPlain) position += 1;
      const byPosition = `${inner.stem}/s${twoDigits(position)}`;
      const byKind =
        child.kind === "section" || (isPlain && !holdsIndexPages(section)) ? undefined : this.#nextOfKind(child.kind);
      const named = child.id && this.#options.namePagesById ? pathOfId(child.id) : undefined;
      // An index that gets a page with or without AutoIndex keeps its address. Its AutoIndex address redirects there.
      if (isPlain && byKind && !named)
        child.paging = { ...child.paging, redirects: [posix.join(folder, byPosition + this.#options.pageEnding)] };
      const startsPage = this.#startsPage(child, section, position, inner);
      this.#visit(child, startsPage ? (named ?? byKind ?? byPosition) : undefined, inner);
    }
  }

  #startsPage(section: Section, parent: Section, position: number, around: PagingContext): boolean {
    if (section.paging?.ownPage !== undefined) return section.paging.ownPage;
    if (around.keptWhole) return false;
    if (section.kind === "index" && (holdsIndexPages(parent) || !this.#options.indexSections))
      return holdsIndexPages(parent);
    if (section.kind !== "section" && section.kind !== "index") return true;
    return around.splits && around.depth < this.#options.pageDepth && (this.#options.splitFirstSection || position > 1);
  }

  #nextOfKind(kind: keyof typeof KIND_PREFIXES): string {
    const count = (this.#counts.get(kind) ?? 0) + 1;
    this.#counts.set(kind, count);
    return KIND_PREFIXES[kind] + (kind === "appendix" ? letters(count).toLowerCase() : twoDigits(count));
  }

  #address(section: Section, wanted: string): string {
    const names = wanted.split(/[/\\]/).filter((name) => name !== "" && name !== ".");
    const kept = names.filter((name) => name !== "..").map((name) => storablePath(name).slice(-MAX_NAME_LENGTH));
    const path = posix.join(this.document.folder, kept.join("/") || "index.html");
    const ending = posix.extname(path);
    const address = this.addresses.claim(path.slice(0, path.length - ending.length), ending);
    if (kept.length < names.length) {
      this.report.warning(
        section.origin,
        "page-outside-site",
        `the page "${wanted}" would be outside the site, so it's at "${address}"`,
      );
    } else if (address !== path) {
      this.report.warning(
        section.origin,
        "duplicate-page",
        `another page is at "${path}", so this one is at "${address}"`,
      );
    }
    return address;
  }
}

function holdsIndexPages({ kind }: Section): boolean {
  return kind === "article" || kind === "book" || kind === "part";
}

/** The path of the page that is named after an id, without the extension. */
export function pathOfId(id: string): string {
  return id.replaceAll(".", "/").replace(/[<>\\:*?"|,()!+=&]/g, "_");
}

function twoDigits(count: number): string {
  return String(count).padStart(2, "0");
}
