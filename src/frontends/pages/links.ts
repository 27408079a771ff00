/** Resolves pages' relative links, which authors write relative to either the source file or the output page. */
import path, { posix } from "node:path";
import type { CrossReference, Image, Link, Node, Section } from "../../ast/nodes.js";
import { isRelativeUrl, percentDecoded, splitUrl, urlEncoded } from "../../ast/urls.js";
import { collect, rewrite, walk } from "../../ast/walk.js";
import type { Context } from "../../plugin/types.js";
import { isInside, portableRelative } from "../../util/paths.js";
import { didYouMean } from "../../util/suggest.js";
import { PAGE_ENDING } from "./files.js";
import type { Redirect, Site } from "./site.js";

const ROOTED = /^\/(?!\/)/;

export interface Page {
  file: string;
  address: string;
  section: Section;
}

export class PageLinks {
  /** Keyed by every path, relative to the site's folder, that can name the page. */
  readonly #pages = new Map<string, Page>();
  readonly #ids = new Map<Page, Set<string>>();

  private readonly folder: string;
  private readonly roots: string[];

  constructor(
    { folder, roots = [folder] }: Site,
    pages: Page[],
    private readonly context: Context,
  ) {
    this.folder = folder;
    this.roots = roots;
    const spellings: ((name: string, page: Page) => string)[] = [
      (name) => name,
      (_, { address }) => address,
      (_, { address }) => posix.normalize(address.replace(/(^|\/)index\.html$/, "")),
      (name) => name.replace(PAGE_ENDING, ".html"),
      (name) => name.replace(PAGE_ENDING, ""),
    ];
    for (const spelling of spellings.toReversed()) {
      for (const page of pages) this.#pages.set(spelling(portableRelative(folder, page.file), page), page);
    }
  }

  pageAt(file: string): Page | undefined {
    return this.#pages.get(portableRelative(this.folder, file) || ".");
  }

  /** The pages that the links in a part of a page lead to. */
  pagesLinkedIn(part: Node, from: Page): Page[] {
    return collect(part, "link").flatMap((link) => this.#targetOf(link, from) ?? []);
  }

  resolveLinks(page: Page): void {
    rewrite(page.section, (node) => {
      if (node.type === "image") this.#place(node, page);
      if (node.type !== "link" || node.file) return undefined;
      const target = this.#targetOf(node, page);
      if (target) return [this.#referenceTo(target, node)];
      if (isRelativeUrl(node.url)) this.#linkToFile(node, page);
      else if (ROOTED.test(node.url)) this.#linkFromRoot(node);
      return undefined;
    });
  }

  /**
   * Adds a redirect. One that leads to a section or to another site is stored on its target page, or else on `holder`.
   */
  addRedirect({ from, to, origin }: Redirect, holder: Page): void {
    const { file, rest } = splitUrl(to);
    const page = isRelativeUrl(to) ? this.pageAt(path.join(this.folder, file)) : undefined;
    const { paging = {} } = (page ?? holder).section;
    if (page && !rest) paging.redirects?.push(from);
    else if (!page && isRelativeUrl(to) && !file.startsWith("../"))
      this.context.report.warning(origin, "missing-page", `there is no page "${file}" for "${from}" to lead to`);
    else paging.forwards = { ...paging.forwards, [from]: page ? urlEncoded(page.address) + rest : to };
  }

  /** The folders to resolve a URL against. Generators leave a URL with no extension relative to the output page. */
  #basesOf({ origin, url }: Link | Image, page: Page): string[] {
    const sources = [origin.file, page.file].map((file) => path.dirname(file));
    const published = [this.folder, ...this.roots].map((root) => path.dirname(path.join(root, page.address)));
    return namesFile(url) ? [...sources, ...published] : [...published, ...sources];
  }

  /** A file's path in the site. */
  #pathOf(file: string): string {
    return portableRelative(this.roots.find((root) => isInside(root, file)) ?? this.folder, file);
  }

  /** Resolves an image's file. Its path in the site is the same as among the sources. */
  #place(image: Image, page: Page): void {
    image.file ??= this.#imageFile(image, page);
    if (image.file) image.url = urlEncoded(this.#pathOf(image.file));
  }

  /** Also tries the output folder `html`, since some authors write paths relative to it. */
  #imageFile(image: Image, page: Page): string | undefined {
    if (/^\/[^/]/.test(image.url)) return this.#fileAt(image.url, this.roots);
    const built = path.dirname(path.join(this.folder, "html", page.address));
    return isRelativeUrl(image.url) ? this.#fileAt(image.url, [...this.#basesOf(image, page), built]) : undefined;
  }

  #targetOf(link: Link, from: Page): Page | undefined {
    const isRooted = ROOTED.test(link.url);
    if (!isRooted && !isRelativeUrl(link.url)) return undefined;
    const { file } = splitUrl(link.url);
    const bases = isRooted ? [this.folder, path.dirname(this.folder)] : this.#basesOf(link, from);
    return bases.map((base) => this.pageAt(path.join(base, file))).find(Boolean);
  }

  /** A link whose fragment names nothing still leads to its page, as it does in a browser. */
  #referenceTo(page: Page, { url, ...link }: Link): CrossReference | Link {
    const wanted = percentDecoded(url.replace(/^[^#]*#?/, ""));
    const ids = this.#idsOf(page);
    const id = [wanted, wanted.toLowerCase()].find((each) => ids.has(each));
    if (id === undefined && isInRawHtml(wanted, page))
      return { ...link, url: `${this.context.settings.singlePage ? "" : urlEncoded(page.address)}#${wanted}` };
    if (id === undefined && wanted && wanted !== "top") {
      const message = `${path.basename(page.file)} has no id "${wanted}"${didYouMean(wanted, ids)}`;
      this.context.report.warning(link.origin, "unresolved-link", message);
    }
    return { ...link, type: "crossReference", target: `${page.section.scope}#${id ?? ""}` };
  }

  /** Publishes a linked file that is among the pages. Any other link is made relative to the site's folder. */
  #linkToFile(link: Link, page: Page): void {
    const { rest } = splitUrl(link.url);
    const bases = this.#basesOf(link, page);
    const file = this.#fileAt(link.url, bases);
    const own = file && this.#pathOf(file);
    if (own && isInside(this.folder, file) && !PAGE_ENDING.test(own)) {
      Object.assign(link, { file, url: urlEncoded(own) + rest });
      return;
    }
    const start = namesFile(link.url) ? this.#pathOf(page.file) : page.address;
    link.url = posix.join(urlEncoded(posix.dirname(start)), link.url.replace(/[?#].*/s, "")) + rest;
  }

  #linkFromRoot(link: Link): void {
    const file = this.#fileAt(link.url, this.roots);
    if (file && !PAGE_ENDING.test(file))
      Object.assign(link, { file, url: urlEncoded(this.#pathOf(file)) + splitUrl(link.url).rest });
  }

  #fileAt(url: string, bases: string[]): string | undefined {
    return this.context.files.find(splitUrl(url).file.replace(/^\//, ""), bases);
  }

  #idsOf(page: Page): Set<string> {
    const ids = this.#ids.get(page) ?? new Set();
    if (!this.#ids.has(page)) walk(page.section, ({ id }) => id !== undefined && ids.add(id));
    this.#ids.set(page, ids);
    return ids;
  }
}

function namesFile(url: string): boolean {
  return /\.\w+$/.test(splitUrl(url).file);
}

function isInRawHtml(id: string, { section }: Page): boolean {
  const anchors = collect(section, "raw").flatMap(({ value }) => [
    ...value.matchAll(/\b(?:id|name)=["']?([^\s"'>]+)/g),
  ]);
  return anchors.some(([, anchor]) => anchor === id);
}
