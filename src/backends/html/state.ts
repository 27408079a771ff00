import type { Element } from "hast";
import { dispatch, type Handlers } from "../../ast/finished.js";
import type { Node } from "../../ast/nodes.js";
import type { Page } from "../../ast/outline.js";
import { cached } from "../../util/once.js";
import { hashOf, relativeUrl, urlEncoded } from "./addresses.js";
import { NameLinks } from "./code/name-links.js";
import { type Html, h } from "./hast.js";
import { flattened, fragmentOf, type OutlineEntry, outlineOf } from "./headings.js";
import type { Site } from "./site.js";

export type HtmlHandlers = Handlers<PageState, Html | undefined>;

/** The state that handlers read and update while one page is rendered. */
export class PageState {
  readonly outline: OutlineEntry;
  /** The page's folder in the site. */
  readonly folder: string;
  /** The anchor of the first reference to each footnote, by the footnote's id. */
  readonly noteReferences = new Map<string, string>();
  /** Running footers, held until the end of the page or entry. */
  readonly footers: Node[] = [];
  /** The level of the last heading written. */
  level = 1;
  /** Set while rendering a link's text, because HTML links cannot nest. */
  insideLink = false;
  contentsLists = 0;
  #insideTitle = false;
  readonly #nameLinks: NameLinks | undefined;
  readonly #levels: Map<Node, number>;
  readonly #url: string;
  readonly #pageHrefs = new Map<Page, string>();

  constructor(
    readonly site: Site,
    readonly page: Page,
    private readonly handlers: HtmlHandlers,
  ) {
    this.outline = outlineOf(page.section);
    this.#levels = new Map(flattened(this.outline).map(({ node, level }) => [node, level]));
    this.#url = urlEncoded(page.address);
    this.folder = page.address.slice(0, page.address.lastIndexOf("/") + 1);
    this.#nameLinks = site.names && new NameLinks(site.names, page);
  }

  /** `undefined` inside a link or a title, where names in code must not become links. */
  get nameLinks(): NameLinks | undefined {
    return this.insideLink || this.#insideTitle ? undefined : this.#nameLinks;
  }

  one(node: Node): Html | undefined {
    const html = dispatch(this.handlers, node, this);
    if (isBare(node)) return html;
    return withMarksOf(node, html?.type === "element" ? html : h("span", {}, html));
  }

  all(nodes: readonly Node[] = []): Html[] {
    const all: Html[] = [];
    for (const node of nodes) {
      const html = this.#startsAnotherPage(node) ? undefined : this.one(node);
      if (html) all.push(html);
    }
    return all;
  }

  /** Like `all`, but it adds no links. */
  title(nodes: readonly Node[]): Html[] {
    this.#insideTitle = true;
    const html = this.all(nodes);
    this.#insideTitle = false;
    return html;
  }

  /** Like `all`, but unwraps a single paragraph. For table cells and list items. */
  tight(nodes: readonly Node[]): Html[] {
    const [first] = nodes;
    return this.all(nodes.length === 1 && first?.type === "paragraph" && isBare(first) ? first.children : nodes);
  }

  /** A heading's level, or `undefined` if it is outside the page's outline, as in a sidebar block. */
  levelOf(node: Node): number | undefined {
    return this.#levels.get(node);
  }

  /** Converts a URL that starts at the site's root to one relative to this page. */
  href(url: string): string {
    return relativeUrl(this.#url, url);
  }

  hrefOfPage(page: Page): string {
    return cached(this.#pageHrefs, page, () => this.href(urlEncoded(page.address)));
  }

  hrefOfId(id: string | undefined): string | undefined {
    const target = id === undefined ? undefined : this.site.targets.get(id);
    if (!target) return undefined;
    if (target.page === this.page) return hashOf(target.fragment);
    return this.hrefOfPage(target.page) + (target.node === target.page.section ? "" : hashOf(target.fragment));
  }

  #startsAnotherPage(node: Node): boolean {
    return node.type === "section" && node.address !== undefined && node !== this.page.section;
  }
}

function isBare(node: Node): boolean {
  return node.id === undefined && !node.roles?.length && !node.derived;
}

/** Adds a node's anchor and classes. Roles get a prefix, so that they cannot clash with the theme's classes. */
function withMarksOf(node: Node, element: Element): Element {
  const { properties } = element;
  const roles = (node.roles ?? []).flatMap((role) => role.match(/\S+/g) ?? []).map((role) => `role-${role}`);
  const classes = node.derived ? ["derived", ...roles] : roles;
  const id = fragmentOf(node);
  if (id !== undefined) properties.id = id;
  if (classes.length > 0) properties.className = [...(properties.className ?? []), ...classes];
  return element;
}
