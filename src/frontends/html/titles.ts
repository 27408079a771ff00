/** Picks a page's title from its banner, its first heading or its `<title>`. Few pages have all three. */
import path from "node:path";
import type { Block, Heading, Inline } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import { startOf } from "../../source/origin.js";
import { anchorsIn, isOnlyLinks, linksIn, proseIn } from "./link-blocks.js";
import type { Page } from "./page.js";

export interface Titled {
  title: Inline[];
  /** Without the heading that became the title. */
  blocks: Block[];
}

/** What the other pages show about a page's title. */
export interface TitleHints {
  /** Whether a name is on several pages, and so is the title of the site or a chapter. */
  isCommon(name: string): boolean;
  /** The words of the link that lists the page. */
  listedAs?: string;
}

const NO_TITLE = /^(?:untitled(?: document)?|(?:new )?page(?: \d+)?|(?:no )?title|\S+\.html?)?$/i;

/** All the candidates for a page's title. */
export function namesOf({ banner, blocks, label }: Page): string[] {
  return [...[...banner, ...openingHeadings(blocks)].map(wordsOf), label];
}

export function titled(page: Page, { isCommon, listedAs }: TitleHints = { isCommon: () => false }): Titled {
  const { banner, blocks } = page;
  const isOwn = (heading: Heading): boolean => !isCommon(wordsOf(heading));
  const named = (words: string): Titled => ({ title: [text(words, startOf(page.file))], blocks });
  const label = NO_TITLE.test(page.label) || isCommon(page.label) ? "" : page.label;
  const [first, second] = openingHeadings(blocks);
  if (banner.some(isOwn)) return fromBanner(banner.filter(isOwn), blocks);
  if (first && isOwn(first) && (!label || isTitle(first, blocks, label))) return fromHeading(first, blocks);
  if (first && second && !isOwn(first) && isOwn(second)) {
    const rest = blocks.flatMap((block) => (block === first ? anchorsIn([block]) : block));
    if (isTitle(second, rest, label)) return fromHeading(second, rest);
  }
  if (label) return named(label);
  if (first) return fromHeading(first, blocks);
  if (listedAs) return named(listedAs);
  if (banner.length > 0) return fromBanner(banner, blocks);
  return named(NO_TITLE.test(page.label) ? path.parse(page.file).name : page.label);
}

/** Uses a heading as the title, and moves the anchors above it into the title. */
function fromHeading(heading: Heading, blocks: Block[]): Titled {
  const above = blocks.slice(0, blocks.indexOf(heading)).filter((block) => block.type === "anchor");
  const taken = new Set<Block>([heading, ...above]);
  return { title: [...heading.children, ...above], blocks: blocks.filter((block) => !taken.has(block)) };
}

/** Uses the banner's largest line as the title. The other lines become lead paragraphs. */
function fromBanner(lines: Heading[], blocks: Block[]): Titled {
  const largest = lines.reduce((best, line) => (line.depth < best.depth ? line : best));
  const others = lines
    .filter((line) => line !== largest)
    .map(({ children, origin }): Block => ({ type: "paragraph", roles: ["lead"], children, origin }));
  return { title: largest.children, blocks: [...others, ...blocks] };
}

/** The headings before any text. A heading that only links to another page is a menu entry, and ends them. */
function openingHeadings(blocks: Block[]): Heading[] {
  const end = blocks.findIndex((block) =>
    block.type === "heading"
      ? block.depth > 1 && proseIn([block]) === 0 && linksIn([block]).some(({ url }) => /^[^#:]+$/.test(url))
      : plainText([block]) !== "" && !(block.type === "paragraph" && isOnlyLinks(block)),
  );
  return blocks.slice(0, end < 0 ? undefined : end).filter((block) => block.type === "heading");
}

/** Whether an opening heading is the page's title, and not just the first of several sections. */
function isTitle(heading: Heading, blocks: Block[], label: string): boolean {
  const hasPeer = blocks.some((block) => block.type === "heading" && block !== heading && block.depth <= heading.depth);
  const [words, named] = [wordsOf(heading).toLowerCase(), label.toLowerCase()];
  if (named !== "" && (named.includes(words) || words.includes(named))) return true;
  return !hasPeer && !/^(?:table of )?contents$/.test(words);
}

function wordsOf({ children }: Heading): string {
  return plainText(children);
}
