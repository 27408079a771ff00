/** Detects content that repeats on many pages, and so belongs to the old site's template. */
import type { Block } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { isRelativeUrl, splitUrl } from "../../../ast/urls.js";
import { collect, rewrite } from "../../../ast/walk.js";
import { isEmpty } from "../elements/flow.js";
import { anchorsIn, linksIn, proseIn } from "../link-blocks.js";
import type { Page } from "../page.js";
import { namesOf } from "../titles.js";

const FEWEST_REPEATS = 3;
/** The fraction of pages that must share a menu. It is low because each part of a site may have its own menu. */
const SHARE_WITH_A_MENU = 1 / 5;
const SHORTEST_MENU = 3;
/** The most letters that a menu's label may have outside links. */
const LONGEST_LABEL = 40;

/** Returns a test for the strings that occur on at least `share` of the pages. */
function commonAmong(wordsByPage: string[][], share: number): (words: string) => boolean {
  const counts = new Map<string, number>();
  for (const all of wordsByPage) for (const words of new Set(all)) counts.set(words, (counts.get(words) ?? 0) + 1);
  return (words) => (counts.get(words) ?? 0) >= Math.max(FEWEST_REPEATS, wordsByPage.length * share);
}

/** Returns a test for names that belong to the site or a chapter: those on several pages, or on the `cover`. */
export function commonNames(pages: readonly Page[], cover: Page | undefined): (name: string) => boolean {
  const isCommon = commonAmong(pages.map(namesOf), 0);
  const ofSite = new Set(cover && [cover.label, ...cover.banner.map(({ children }) => plainText(children))]);
  return (name) => ofSite.has(name) || isCommon(name);
}

/** Moves a menu that starts many pages out of their content. The `front` page keeps the menu's links to files. */
export function extractMenus(pages: readonly Page[], front: Page | undefined): void {
  const openings = pages.map(({ blocks }) => openingOf(blocks));
  const isCommon = commonAmong(
    openings.map((blocks) => blocks.flatMap(labelsOf)),
    SHARE_WITH_A_MENU,
  );
  const isRepeated = (block: Block): boolean => {
    const labels = labelsOf(block);
    return labels.filter(isCommon).length * 3 >= labels.length * 2;
  };
  pages.forEach((page, index) => {
    const opening = openings[index] ?? [];
    const last = opening.findLastIndex((block) => linksAway(block).length > 0 && isRepeated(block));
    // A sponsor's logo and the like may follow the links.
    const end = opening.findIndex((block, position) => position > last && !isEmpty(block) && !isRepeated(block));
    const menu = new Set(
      opening.slice(0, end < 0 ? last + 1 : end).filter((block) => !isEmpty(block) && isRepeated(block)),
    );
    if (last < 0 || [...menu, ...page.menus].flatMap(linksAway).length < SHORTEST_MENU) return;
    page.menus.push(...menu);
    page.blocks = page.blocks.flatMap((block) => (menu.has(block) ? anchorsIn([block]) : block));
    const downloads = page === front ? [...menu].filter(leadsToFile) : [];
    for (const block of downloads) rewrite(block, ({ type }) => (type === "anchor" ? [] : undefined));
    page.blocks.push(...downloads);
  });
}

/** Whether a block links to a file that is not a page. The sidebar can't replace such links. */
function leadsToFile(block: Block): boolean {
  return linksIn([block]).some(({ url }) => isRelativeUrl(url) && /\.(?!html?$)\w+$/i.test(splitUrl(url).file));
}

/** The leading blocks, up to the first listing or real text. */
function openingOf(blocks: Block[]): Block[] {
  const end = blocks.findIndex(
    (block) => block.type === "listing" || (block.type !== "heading" && proseIn([block]) > LONGEST_LABEL),
  );
  return blocks.slice(0, Math.max(end, 0));
}

function linksAway(block: Block): unknown[] {
  return linksIn([block]).filter(({ url }) => !url.startsWith("#"));
}

function labelsOf(block: Block): string[] {
  const links = linksIn([block]);
  if (links.length > 0) return links.map(({ url, children }) => plainText(children) || url);
  // The prefix keeps a page's title from matching the same words in a menu link.
  return [`${block.type}: ${plainText([block]) || collect(block, "image")[0]?.url}`];
}
