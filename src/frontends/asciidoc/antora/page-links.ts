import type { CrossReference, Inline, MenuEntry, Node, Section } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { rewrite, walk } from "../../../ast/walk.js";
import type { Reporter } from "../../../source/diagnostics.js";
import { didYouMean } from "../../../util/suggest.js";
import type { Catalog } from "./catalog.js";
import type { Reference } from "./reference.js";
import { type ResourceId, resourceId } from "./resource-id.js";

export interface Page {
  id: ResourceId;
  section: Section;
  /** From `page-aliases`. */
  aliases: ResourceId[];
  navigationTitle: string | undefined;
  /** The page has no title of its own, so the navigation may supply one. */
  isUntitled: boolean;
}

const PAGE_TARGET = /^([^#]*:[^#]*)#(.*)$/s;
const MOST_SUGGESTIONS = 100;

/** Resolves links to the pages of one component. A target is `scope#fragment`. */
export class PageLinks {
  readonly #byScope = new Map<string, Page>();
  readonly #anchors = new Map<Page, Map<string, Node>>();
  #suggestions = 0;

  constructor(
    pages: readonly Page[],
    private readonly catalog: Catalog,
    private readonly reference: Reference | undefined,
  ) {
    for (const page of pages) for (const alias of page.aliases) this.#byScope.set(catalog.own.scopeOf(alias), page);
    for (const page of pages) {
      const anchors = new Map<string, Node>();
      walk(page.section, (node) => node.id !== undefined && anchors.set(node.id, node));
      this.#anchors.set(page, anchors);
      this.#byScope.set(catalog.own.scopeOf(page.id), page);
    }
  }

  pageOf(target: string): Page | undefined {
    return this.#byScope.get(PAGE_TARGET.exec(target)?.[1] ?? "");
  }

  /** The sidebar entry for a target. A reference entry has no `children`, so that the reference's pages show there. */
  entryFor(target: string): MenuEntry {
    const [, scope = "", fragment = ""] = PAGE_TARGET.exec(target) ?? [];
    const page = this.#byScope.get(scope);
    const id = page?.id ?? this.#idIn(scope);
    const symbol = page ? undefined : this.reference?.find(id);
    if (symbol) return { title: symbol.name, url: symbol.url };
    const component = this.catalog.componentOf(id);
    const url = component?.fileOf(id) && component.addressOf(id) + (fragment && `#${fragment}`);
    if (!page) return { title: id.relative.replace(/\.adoc$/, ""), url, children: [] };
    const anchor = this.#anchors.get(page)?.get(fragment);
    const named = anchor?.type === "section" ? anchor : page.section;
    const given = named === page.section ? page.navigationTitle : undefined;
    const title = given ?? plainText(named.referenceText ?? named.title);
    return { title, url: anchor ? url : component?.addressOf(id), children: [] };
  }

  /** Resolves links through aliases and into the reference, and reports links to missing pages. */
  resolveLinks(tree: Section, report: Reporter): void {
    rewrite(tree, (node) => (node.type === "crossReference" ? this.#resolved(node, report) : undefined));
  }

  #resolved(link: CrossReference, report: Reporter): Inline[] | undefined {
    const [, scope, fragment = ""] = PAGE_TARGET.exec(link.target) ?? [];
    if (scope === undefined) return undefined;
    const page = this.#byScope.get(scope);
    if (page) {
      const isThere = fragment === "" || this.#anchors.get(page)?.has(fragment) === true;
      if (isThere) return [{ ...link, target: `${page.section.scope}#${fragment}` }];
      return [this.#toMissingAnchor(link, page, fragment, report)];
    }
    const id = this.#idIn(scope);
    if (this.catalog.componentOf(id) !== this.catalog.own) return undefined;
    const symbol = this.reference?.find(id);
    if (symbol) return [{ ...link, target: symbol.target }];
    const inModule = [...this.#anchors.keys()].filter((other) => other.id.module === id.module);
    const advice = this.#advice(id.relative, () => inModule.map((other) => other.id.relative));
    report.warning(link.origin, "unresolved-link", `the module ${id.module} has no page "${id.relative}"${advice}`);
    return link.children.length > 0 ? link.children : [text(id.relative, link.origin)];
  }

  /** Warns of a missing anchor, and links to the top of the page. */
  #toMissingAnchor(link: CrossReference, page: Page, fragment: string, report: Reporter): Inline {
    const advice = this.#advice(fragment, () => this.#anchors.get(page)?.keys() ?? []);
    report.warning(link.origin, "unresolved-link", `the page "${page.id.relative}" has no id "${fragment}"${advice}`);
    return { ...link, target: `${page.section.scope}#` };
  }

  #advice(name: string, candidates: () => Iterable<string>): string {
    return this.#suggestions++ < MOST_SUGGESTIONS ? didYouMean(name, candidates()) : "";
  }

  #idIn(scope: string): ResourceId {
    return resourceId(scope.includes("@") ? scope : `_@${scope}`, this.catalog.own.root, "page");
  }
}
