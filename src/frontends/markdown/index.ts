import path from "node:path";
import type { Block, Heading, Section } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import { educate } from "../../ast/typography.js";
import type { ParseContext } from "../../plugin/types.js";
import { SourceFile } from "../../source/file.js";
import { startOf } from "../../source/origin.js";
import { prepareEmoji } from "./dialects/inline-marks.js";
import { snippetLine } from "./dialects/snippets.js";
import { frontMatterOf } from "./front-matter.js";
import { State } from "./state.js";
import { parseMarkdown } from "./syntax.js";

export async function parse(file: SourceFile, context: ParseContext): Promise<Section> {
  if (context.host && !context.host.markup) await prepareEmoji(file.text);
  const appended = (context.host?.appended ?? []).map((name) => `\n\n${snippetLine(name)}`);
  const state = new State(new SourceFile(file.path, file.text + appended.join("")), context);
  state.defineIncludedLinks();
  const tree = await parseMarkdown(state.file, state.usedLabels, context);
  const { title, info, language } = await frontMatterOf(tree, state);
  const blocks = withoutRepeatedAnchors(state.blocksOfTree(tree));
  const heading = context.host ? pageHeading(blocks, title) : titleHeading(blocks, title);
  const origin = heading?.origin ?? startOf(file.path);
  const section: Section = {
    type: "section",
    kind: "article",
    language,
    id: heading?.id,
    title: heading?.children ?? [text(title ?? path.parse(file.path).name, origin)],
    children: [...(info ? [info] : []), ...nested(blocks.filter((block) => block !== heading))],
    origin,
  };
  if (state.has("typography")) educate(section);
  return section;
}

/** Drops an anchor that repeats the id of the next block. Authors add such anchors to pin a heading's id. */
function withoutRepeatedAnchors(blocks: Block[]): Block[] {
  return blocks.filter(({ type, id }, index) => type !== "anchor" || blocks[index + 1]?.id !== id);
}

/** The first heading is the document's title if it's of the first level, unless front matter gives another. */
function titleHeading(blocks: Block[], given: string | undefined): Heading | undefined {
  const first = blocks.find((block) => block.type === "heading");
  return first?.depth === 1 && (given === undefined || given === plainText(first.children)) ? first : undefined;
}

/** The heading that titles a site's page: the first, if it is level 1, or opens the page and outranks all others. */
function pageHeading(blocks: Block[], given: string | undefined): Heading | undefined {
  const [first, ...others] = blocks.filter((block) => block.type === "heading");
  const standsAbove = first && given === undefined && others.every(({ depth }) => depth > first.depth);
  return first?.depth === 1 || (standsAbove && first === blocks.find(isShown)) ? first : undefined;
}

function isShown({ type }: Block): boolean {
  return type !== "anchor" && type !== "raw" && type !== "instruction";
}

/** Nests blocks in sections. Each heading opens one, which ends at a heading of the same or a higher level. */
function nested(blocks: Block[]): Block[] {
  const outermost: Block[] = [];
  const open: { depth: number; children: Block[] }[] = [];
  for (const block of blocks) {
    if (block.type !== "heading") {
      (open.at(-1)?.children ?? outermost).push(block);
      continue;
    }
    const { depth, id, children: title, origin } = block;
    while ((open.at(-1)?.depth ?? 0) >= depth) open.pop();
    const children: Block[] = [];
    (open.at(-1)?.children ?? outermost).push({ type: "section", kind: "section", id, title, children, origin });
    open.push({ depth, children });
  }
  return outermost;
}
