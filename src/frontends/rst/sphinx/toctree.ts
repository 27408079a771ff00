import type { Block, Contents, Inline, ListItem, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { asLinkText, text } from "../../../ast/text.js";
import { ExpansionBudget } from "../../../source/limits.js";
import type { Origin } from "../../../source/origin.js";
import { COMMON_OPTIONS, type Directive, inlinesOf, integerOption } from "../directives/call.js";
import { sectionNumbers } from "../directives/parts.js";
import { splitTarget } from "../inlines/syntax.js";
import { hasText, type Line } from "../lines.js";
import type { Page } from "./page.js";
import { ABSENT_PAGES } from "./roles.js";

export interface Toctree {
  node: Contents;
  options: ReadonlyMap<string, string>;
  entries: ToctreeEntry[];
  /** The section that contains the toctree. */
  host: Section;
  /** The files that this toctree is the first to list. */
  owned: Section[];
}

export interface ToctreeEntry {
  name: string;
  /** Overrides the file's own title. */
  title?: string;
  /** Set when the entry is an address and not a file. */
  url?: string;
  /** The entry is `self`, under which nothing is listed. */
  isOwnFile?: boolean;
  /** The file's section, once it has been read. */
  section?: Section;
  origin: Origin;
}

/** The cost of one list item in the expansion budget, in characters. */
const ITEM_SIZE = 256;
const OPTIONS = ["maxdepth", "caption", "glob", "hidden", "includehidden", "numbered", "titlesonly", "reversed"];

export function toctree(page: Page): Directive {
  return {
    options: [...OPTIONS, ...COMMON_OPTIONS],
    content: "optional",
    run(call, document) {
      const { options, origin } = call;
      const title = inlinesOf(options.get("caption"), origin, document);
      const depth = integerOption(call, "maxdepth");
      const node: Contents = {
        type: "contents",
        title,
        depth: depth && depth > 0 ? depth : undefined,
        children: [],
        origin,
      };
      const entries = call.content.filter(hasText).map(entryOf);
      page.toctrees.push({ node, options, entries, host: document.outline.current, owned: [] });
      return options.has("hidden") || entries.length === 0 ? [] : [node];
    },
  };
}

function entryOf({ text: written, origin }: Line): ToctreeEntry {
  const { words, target } = splitTarget(written);
  const name = target ?? words;
  return {
    name,
    isOwnFile: name === "self",
    title: target && words ? words : undefined,
    url: /:\/\/|^mailto:/.test(name) ? name : undefined,
    origin,
  };
}

/** Whether it names a page that Sphinx makes by itself. */
export function isGenerated({ name }: ToctreeEntry): boolean {
  return name === "genindex" || ABSENT_PAGES.has(name);
}

/** Fills each toctree with its entries and their sections. Call this after the files are nested in the tree. */
export function fillToctrees(toctrees: Toctree[]): void {
  for (const { options, owned } of toctrees) {
    const depth = options.has("numbered") ? Number(options.get("numbered")) || Infinity : 0;
    for (const [section, number] of sectionNumbers(owned, depth)) section.number ??= number;
  }
  const lister = new Lister(toctrees.flatMap(({ entries }) => entries));
  for (const { node, options, entries } of toctrees) {
    const items = entries
      .filter(({ name }) => !ABSENT_PAGES.has(name))
      .map((entry) => lister.entry(entry, node.depth ?? Infinity, options.has("titlesonly")));
    node.children = listOf(items);
  }
}

class Lister {
  /** The titles that toctrees give to files, which the toctrees above them repeat. */
  readonly #titles: Map<Section | undefined, string | undefined>;
  /** Many entries may each list the same long file. */
  readonly #budget = new ExpansionBudget();

  constructor(entries: ToctreeEntry[]) {
    this.#titles = new Map(entries.map(({ section, title }) => [section, title]));
  }

  entry({ name, section, title, url, isOwnFile, origin }: ToctreeEntry, depth: number, filesOnly: boolean): ListItem {
    if (section && isOwnFile) return listItem(linkTo(section, name, title), []);
    if (section) return listItem(linkTo(section, name, title), this.#itemsUnder(section, name, depth - 1, filesOnly));
    const words = text(title ?? (name === "genindex" ? "Index" : name), origin);
    if (name === "genindex")
      return listItem({ type: "crossReference", target: "genindex#", children: [words], origin }, []);
    return listItem(url ? { type: "link", url, children: [words], origin } : words, []);
  }

  #itemsUnder(parent: Section, file: string, depth: number, filesOnly: boolean): ListItem[] {
    return (depth > 0 ? listedUnder(parent, filesOnly) : []).map((section) => {
      this.#budget.spend(ITEM_SIZE, section.origin);
      const scope = section.scope ?? file;
      const link = linkTo(section, scope, this.#titles.get(section));
      return listItem(link, this.#itemsUnder(section, scope, depth - 1, filesOnly));
    });
  }
}

function linkTo({ id, scope, number, title, origin }: Section, file: string, ownTitle: string | undefined): Inline {
  const words = ownTitle ? [text(ownTitle, origin)] : asLinkText(title);
  const children = number ? [text(`${number}. `, origin), ...words] : words;
  return { type: "crossReference", target: `${file}#${scope === undefined ? id : ""}`, children, origin };
}

function listedUnder(section: Section, filesOnly: boolean): Section[] {
  return subsectionsOf(section).flatMap((child) =>
    filesOnly && child.scope === undefined ? listedUnder(child, true) : [child],
  );
}

function listItem(words: Inline, below: ListItem[]): ListItem {
  const { origin } = words;
  return { type: "listItem", children: [{ type: "paragraph", children: [words], origin }, ...listOf(below)], origin };
}

function listOf(children: ListItem[]): Block[] {
  return children[0] ? [{ type: "list", ordered: false, children, origin: children[0].origin }] : [];
}
