/** Turns a component's navigation files into its reading order and its sidebar. */
import type { Block, CrossReference, Inline, Link, List, MenuEntry, Section } from "../../../ast/nodes.js";
import { asLinkText, plainText } from "../../../ast/text.js";
import { collect } from "../../../ast/walk.js";
import type { Origin } from "../../../source/origin.js";
import type { PageLinks } from "./page-links.js";

/** A menu is not part of the tree, so no pass checks its URLs for scripts. */
const SCRIPT_FREE = /^(?:https?:|mailto:|[^:]*$)/i;

export interface Entry {
  words: Inline[];
  link: CrossReference | Link | undefined;
  children: Entry[];
  origin: Origin;
}

/** The items of a navigation file's lists. A list with a title is one entry. */
export function entriesIn(blocks: readonly Block[]): Entry[] {
  return blocks.flatMap((block) => {
    if (block.type === "division" || block.type === "section") return entriesIn(block.children);
    if (block.type !== "list") return [];
    return block.title ? [entry(block.title, itemsOf(block), block.origin)] : itemsOf(block);
  });
}

function itemsOf(list: List): Entry[] {
  return list.children.flatMap(({ children, origin }) => {
    const [first] = children;
    return first?.type === "paragraph" ? [entry(first.children, entriesIn(children), origin)] : entriesIn(children);
  });
}

function entry(words: Inline[], children: Entry[], origin: Origin): Entry {
  const line: Block = { type: "paragraph", children: words, origin };
  const link = collect(line, "crossReference")[0] ?? collect(line, "link")[0];
  return { words: asLinkText(words), link, children, origin };
}

/** How many entries lead to a page that isn't there. */
export function countMissing(entries: readonly Entry[], links: PageLinks): number {
  const isMissing = ({ link }: Entry): boolean => link?.type === "crossReference" && !links.entryFor(link.target).url;
  return entries.reduce((count, entry) => count + Number(isMissing(entry)) + countMissing(entry.children, links), 0);
}

/** Nests the pages as the entries do, and takes each out of `unplaced` where it's first named. */
export function arrange(entries: readonly Entry[], unplaced: Set<Section>, links: PageLinks): Section[] {
  return entries.flatMap(({ words, link, children, origin }): Section[] => {
    const page = link?.type === "crossReference" ? links.pageOf(link.target) : undefined;
    const isFirst = page !== undefined && unplaced.delete(page.section);
    const inner = arrange(children, unplaced, links);
    if (isFirst) {
      if (page.isUntitled && words.length > 0) page.section.title = words;
      page.section.children.push(...inner);
      return [page.section];
    }
    if (link || inner.length === 0) return inner;
    const contents: Block = { type: "contents", local: true, depth: 1, children: [], origin };
    const paging = { ownPage: false };
    return [{ type: "section", kind: "section", title: words, paging, children: [contents, ...inner], origin }];
  });
}

export function menuOf(entries: readonly Entry[], links: PageLinks): MenuEntry[] {
  return entries.map(({ words, link, children }) => {
    const target =
      link?.type === "crossReference"
        ? links.entryFor(link.target)
        : { title: "", url: SCRIPT_FREE.test(link?.url ?? "") ? link?.url : undefined };
    const inner = children.length > 0 ? { children: menuOf(children, links) } : {};
    return { ...target, ...inner, title: plainText(words) || target.title };
  });
}
