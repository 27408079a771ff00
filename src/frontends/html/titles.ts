/** A page may say what it's called beside its logo, in its first heading or in its `<title>`, and seldom in all three. */
import path from "node:path";
import type { Block, Heading, Inline } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import { startOf } from "../../source/origin.js";
import { onOneLine } from "./elements/blocks.js";
import { isEmpty } from "./elements/flow.js";
import { isOnlyLinks } from "./link-blocks.js";
import type { Page } from "./page.js";

export interface Titled {
  title: Inline[];
  /** Without the heading that became the title. */
  blocks: Block[];
}

const NO_TITLE = /^(?:untitled(?: document)?|(?:new )?page(?: \d+)?|(?:no )?title|\S+\.\w{3,4})?$/i;

/** All the ways in which a page names itself. */
export function namesOf({ banner, blocks, label }: Page): string[] {
  return [...[...banner, ...openingHeadings(blocks)].map(({ children }) => plainText(children)), label];
}

/** `isCommon` tells the names that many pages bear, which are the site's and not the page's. */
export function titled(page: Page, isCommon: (name: string) => boolean = () => false): Titled {
  const isOwn = ({ children }: Heading): boolean => !isCommon(plainText(children));
  const opening = openingHeadings(page.blocks);
  // The site's name may head each page, above the page's own.
  const siteName =
    opening.length > 1 && !isOwn(opening[0] as Heading) && isOwn(opening[1] as Heading) ? opening.shift() : undefined;
  const blocks = siteName
    ? page.blocks.flatMap((block) =>
        block === siteName ? (siteName.children.filter(({ type }) => type === "anchor") as Block[]) : block,
      )
    : page.blocks;
  const [first] = opening;
  const fromHeading = (heading: Heading): Titled => ({
    title: heading.children,
    blocks: blocks.filter((block) => block !== heading),
  });
  const fromBanner = ([line, ...others]: Heading[]): Titled => ({
    title: onOneLine(line?.children ?? []),
    blocks: [
      ...others.map(({ children, origin }): Block => ({ type: "paragraph", roles: ["lead"], children, origin })),
      ...blocks,
    ],
  });
  const label = NO_TITLE.test(page.label) ? "" : page.label;
  const lines = page.banner.filter(isOwn).sort((one, other) => Number(one.depth > 6) - Number(other.depth > 6));
  if (lines.length > 0) return fromBanner(lines);
  if (first && isOwn(first) && (!label || isCommon(label) || isTitle(first, blocks, label))) return fromHeading(first);
  const origin = startOf(page.file);
  if (label && !isCommon(label)) return { title: [text(label, origin)], blocks };
  if (first) return fromHeading(first);
  if (page.banner.length > 0) return fromBanner(page.banner);
  return { title: [text(label || path.parse(page.file).name, origin)], blocks };
}

/** The headings that come before any text. */
function openingHeadings(blocks: Block[]): Heading[] {
  const end = blocks.findIndex(
    (block) =>
      block.type !== "heading" &&
      !isEmpty(block) &&
      plainText([block]) !== "" &&
      !(block.type === "paragraph" && isOnlyLinks(block)),
  );
  return blocks.slice(0, end < 0 ? undefined : end).filter((block) => block.type === "heading");
}

/** A first heading may just as well open the first of several sections. */
function isTitle(first: Heading, blocks: Block[], label: string): boolean {
  const hasPeer = blocks.some((block) => block.type === "heading" && block !== first && block.depth <= first.depth);
  const [words, named] = [plainText(first.children).toLowerCase(), label.toLowerCase()];
  return !hasPeer || named.includes(words) || words.includes(named);
}
