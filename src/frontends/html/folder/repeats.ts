/** What stands on page after page belongs to the old site's frame, not to any one page. */
import type { Block } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { isRelativeUrl, splitUrl } from "../../../ast/urls.js";
import { collect, rewrite } from "../../../ast/walk.js";
import { isEmpty } from "../elements/flow.js";
import { anchorsIn, linksIn, proseIn } from "../link-blocks.js";
import type { Page } from "../page.js";
import { namesOf } from "../titles.js";

const FEWEST_REPEATS = 3;
/** Each part of a site may have a menu of its own. */
const SHARE_WITH_A_MENU = 1 / 5;
const SHORTEST_MENU = 3;
/** Letters outside links that a menu's label may have. */
const LONGEST_LABEL = 40;

/** Tells the words that stand on more than a share of the pages. */
function commonAmong(wordsByPage: string[][], share: number): (words: string) => boolean {
  const counts = new Map<string, number>();
  for (const all of wordsByPage) for (const words of new Set(all)) counts.set(words, (counts.get(words) ?? 0) + 1);
  return (words) => (counts.get(words) ?? 0) >= Math.max(FEWEST_REPEATS, wordsByPage.length * share);
}

/** Those that several pages bear, and those of the `cover`, which are the site's. */
export function commonNames(pages: readonly Page[], cover: Page | undefined): (name: string) => boolean {
  const isCommon = commonAmong(pages.map(namesOf), 0);
  const ofSite = new Set(cover && [cover.label, ...cover.banner.map(({ children }) => plainText(children))]);
  return (name) => ofSite.has(name) || isCommon(name);
}

/** Sets aside a menu that many pages open with, along with its labels. The `front` page keeps the links to files. */
export function setAsideMenus(pages: readonly Page[], front: Page | undefined): void {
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

/** The sidebar lists only pages. */
function leadsToFile(block: Block): boolean {
  return linksIn([block]).some(({ url }) => isRelativeUrl(url) && /\.(?!html?$)\w+$/i.test(splitUrl(url).file));
}

/** The blocks before the first that has something to say. */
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
  // A page's title is often the words of its link in the menu, and mustn't count as that.
  return [`${block.type}: ${plainText([block]) || collect(block, "image")[0]?.url}`];
}
