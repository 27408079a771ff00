import GithubSlugger from "github-slugger";
import { trimmed } from "../../ast/content.js";
import type { Anchor, Block, Inline, Section } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import { collect, rewrite } from "../../ast/walk.js";
import type { Origin } from "../../source/origin.js";
import { isEmpty } from "./elements/flow.js";
import type { Titled } from "./titles.js";

const COLOPHON =
  /©|\(c\) *\d|\b(?:copyright|revised|last (?:modified|updated|revised|edited|changed))\b|distributed under/i;
const LONGEST_COLOPHON = 900;

/**
 * Converts a page to a section. Each heading opens a subsection, which ends at a heading of the same or a higher level.
 */
export function sectionOf({ title, blocks }: Titled, origin: Origin): Section {
  const page: Section = { type: "section", kind: "article", title, children: [], origin };
  const newId = idMaker([...title, ...blocks]);
  const start = blocks.findIndex((block) => block.type !== "anchor");
  const [body, colophon] = splitColophon(blocks);
  // An anchor at the top may be meant for the first section.
  name(page, blocks[start]?.type === "heading" ? [] : takeLeadingAnchors(body), newId);
  const open: { depth: number; children: Block[] }[] = [];
  for (const block of body) {
    const before = open.at(-1)?.children ?? page.children;
    if (block.type === "heading") {
      const section: Section = {
        type: "section",
        kind: "section",
        title: block.children,
        children: [],
        origin: block.origin,
      };
      name(section, takeTrailingAnchors(before), newId);
      while ((open.at(-1)?.depth ?? 0) >= block.depth) open.pop();
      (open.at(-1)?.children ?? page.children).push(section);
      open.push({ depth: block.depth, children: section.children });
    } else if (block.type !== "thematicBreak" || block.pageBreak || isRuleNeeded(before)) before.push(block);
  }
  takeTrailingRules(open.at(-1)?.children ?? page.children);
  page.children.push(...colophon);
  return page;
}

function idMaker(nodes: (Block | Inline)[]): (title: Inline[]) => string {
  const taken = new Set(nodes.flatMap((node) => collect(node, "anchor")).map(({ id }) => id));
  const slugger = new GithubSlugger();
  return (title) => {
    for (;;) {
      const id = slugger.slug(plainText(title).replace(/^[^\p{L}\p{N}]*$/u, "section"));
      if (!taken.has(id)) return id;
    }
  };
}

/** Gives a section its id: the heading's first anchor, or else a new one. Other anchors move into the title. */
function name(section: Section, before: Anchor[], newId: (title: Inline[]) => string): void {
  const inside: Anchor[] = [];
  rewrite(section, (node) => (node.type === "anchor" && inside.push(node) ? [] : undefined));
  const [first, ...others] = [...inside, ...before.reverse()];
  section.id = first?.id ?? newId(section.title);
  section.title = [...others, ...trimmed(onOneLine(section.title))];
}

function onOneLine(words: Inline[]): Inline[] {
  return words.map((node) => {
    if (node.type === "break") return text(" ", node.origin);
    return "children" in node && node.type !== "footnote" ? { ...node, children: onOneLine(node.children) } : node;
  });
}

function takeLeadingAnchors(blocks: Block[]): Anchor[] {
  const end = blocks.findIndex((block) => block.type !== "anchor");
  return blocks.splice(0, end < 0 ? blocks.length : end) as Anchor[];
}

/** Removes and returns the anchors just before a heading, including those that end an unclosed paragraph. */
function takeTrailingAnchors(blocks: Block[]): Anchor[] {
  const anchors = takeTrailingRules(blocks).filter((block) => block.type === "anchor");
  blocks.length -= anchors.length;
  const last = blocks.at(-1);
  while (last?.type === "paragraph" && last.children.at(-1)?.type === "anchor")
    anchors.unshift(last.children.pop() as Anchor);
  return anchors;
}

/** Removes trailing `<hr>`s, since the theme draws its own. Returns the anchors that `blocks` now ends with. */
function takeTrailingRules(blocks: Block[]): Block[] {
  const isRule = (block: Block): boolean => block.type === "thematicBreak" && !block.pageBreak;
  const end = blocks.findLastIndex((block) => block.type !== "anchor" && !isRule(block)) + 1;
  const anchors = blocks.splice(end).filter(({ type }) => type === "anchor");
  for (const anchor of anchors) blocks.push(anchor);
  return anchors;
}

function isRuleNeeded(before: Block[]): boolean {
  const last = before.findLast((block) => !isEmpty(block));
  return last !== undefined && last.type !== "thematicBreak";
}

/** Splits off the copyright and date at the end of a page, which don't belong to its last section. */
function splitColophon(blocks: Block[]): [body: Block[], colophon: Block[]] {
  let [start, length] = [blocks.length, 0];
  let isFound = false;
  for (let index = blocks.length - 1; index >= 0; index--) {
    const block = blocks[index] as Block;
    const words = plainText([block]);
    length += words.length;
    if (length > LONGEST_COLOPHON || /^(?:heading|listing|list)$/.test(block.type)) break;
    const isNotice = block.type !== "table" && COLOPHON.test(words.slice(0, 40));
    if (isNotice || (block.type === "thematicBreak" && (isFound || COLOPHON.test(plainText(blocks.slice(index))))))
      [start, isFound] = [index, true];
    if (block.type === "thematicBreak" && isFound) break;
  }
  const children = blocks.slice(start).filter(({ type }) => type !== "thematicBreak");
  const [first] = children;
  return [
    blocks.slice(0, start),
    first ? [{ type: "division", roles: ["colophon"], children, origin: first.origin }] : [],
  ];
}
