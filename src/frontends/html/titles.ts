/** A page may say what it's called beside its logo, in its first heading or in its `<title>`, and seldom in all three. */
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

/** What the other pages tell about one. */
export interface Hearsay {
  /** Whether several pages bear a name, so that it's the site's or a chapter's. */
  isCommon(name: string): boolean;
  /** The words of the link that lists the page. */
  listedAs?: string;
}

const NO_TITLE = /^(?:untitled(?: document)?|(?:new )?page(?: \d+)?|(?:no )?title|\S+\.html?)?$/i;

/** All the ways in which a page names itself. */
export function namesOf({ banner, blocks, label }: Page): string[] {
  return [...[...banner, ...openingHeadings(blocks)].map(wordsOf), label];
}

export function titled(page: Page, { isCommon, listedAs }: Hearsay = { isCommon: () => false }): Titled {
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

/** The anchors above the heading name the page too. */
function fromHeading(heading: Heading, blocks: Block[]): Titled {
  const above = blocks.slice(0, blocks.indexOf(heading)).filter((block) => block.type === "anchor");
  const taken = new Set<Block>([heading, ...above]);
  return { title: [...heading.children, ...above], blocks: blocks.filter((block) => !taken.has(block)) };
}

/** The largest line is the title, and the others stand under it. */
function fromBanner(lines: Heading[], blocks: Block[]): Titled {
  const largest = lines.reduce((best, line) => (line.depth < best.depth ? line : best));
  const others = lines
    .filter((line) => line !== largest)
    .map(({ children, origin }): Block => ({ type: "paragraph", roles: ["lead"], children, origin }));
  return { title: largest.children, blocks: [...others, ...blocks] };
}

/** The headings that come before any text. One that leads to another page is an entry of a menu. */
function openingHeadings(blocks: Block[]): Heading[] {
  const end = blocks.findIndex((block) =>
    block.type === "heading"
      ? block.depth > 1 && proseIn([block]) === 0 && linksIn([block]).some(({ url }) => /^[^#:]+$/.test(url))
      : plainText([block]) !== "" && !(block.type === "paragraph" && isOnlyLinks(block)),
  );
  return blocks.slice(0, end < 0 ? undefined : end).filter((block) => block.type === "heading");
}

/** An opening heading may just as well start the first of several sections. */
function isTitle(heading: Heading, blocks: Block[], label: string): boolean {
  const hasPeer = blocks.some((block) => block.type === "heading" && block !== heading && block.depth <= heading.depth);
  const [words, named] = [wordsOf(heading).toLowerCase(), label.toLowerCase()];
  if (named !== "" && (named.includes(words) || words.includes(named))) return true;
  return !hasPeer && !/^(?:table of )?contents$/.test(words);
}

function wordsOf({ children }: Heading): string {
  return plainText(children);
}
