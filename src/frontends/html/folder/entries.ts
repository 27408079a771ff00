/** Reads a page as a table of contents. */
import type { Block, Inline, Link } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { linksIn, proseIn } from "../link-blocks.js";

/** A link at the start of a list item or a line, or a label for the entries under it. */
export interface Entry {
  words: string;
  url?: string;
  number?: string;
  children: Entry[];
}

/** How many letters may precede an item's link (as in "Chapter"), and how many may be outside a line's links. */
const [BEFORE_LINK, AFTER_LINK] = [8, 3];

const NUMBERED = /^(\d+(?:\.\d+)*)\.? (.+)/;

export function entriesIn(blocks: readonly Block[], isItem = false): Entry[] {
  const top: Entry[] = [];
  const open: { depth: number; entry: Entry }[] = [];
  const numbered: Entry[] = [];
  for (const block of blocks) {
    if (block.type === "heading") {
      const entry = entryOf(block.children, []);
      while ((open.at(-1)?.depth ?? 0) >= block.depth) open.pop();
      (open.at(-1)?.entry.children ?? top).push(entry);
      open.push({ depth: block.depth, entry });
      continue;
    }
    for (const entry of entriesOf(block, isItem)) {
      // Nest lines by their numbers (2, 2.1, 2.1.1), even if their markup is flat.
      while (numbered.length > 0 && !entry.number?.startsWith(`${numbered.at(-1)?.number}.`)) numbered.pop();
      (numbered.at(-1)?.children ?? open.at(-1)?.entry.children ?? top).push(entry);
      if (entry.number) numbered.push(entry);
    }
  }
  return top;
}

function entriesOf(block: Block, isItem: boolean): Entry[] {
  switch (block.type) {
    case "paragraph":
      return linesOf(block.children).flatMap((line) => entriesOfLine(line, isItem));
    case "list":
      return block.children.flatMap(({ children }) => entriesOfItem(children));
    case "definitionList":
      return block.children.flatMap(({ children }) =>
        entriesOfItem(
          children.flatMap((part): Block[] =>
            part.type === "term" ? [{ ...part, type: "paragraph" }] : part.children,
          ),
        ),
      );
    case "table":
      return block.children.flatMap((row) => row.children.flatMap((cell) => entriesIn(cell.children, true)));
    case "section":
    case "division":
    case "blockquote":
    case "sidebar":
      return entriesIn(block.children, isItem);
    default:
      return [];
  }
}

function entriesOfItem(blocks: Block[]): Entry[] {
  const [first, ...others] = blocks.filter(({ type }) => type !== "anchor");
  if (first?.type !== "paragraph" && first?.type !== "heading") return entriesIn(blocks);
  const own = linesOf(first.children).flatMap((line) => entriesOfLine(line, true));
  const children = entriesIn(others);
  const last = own.pop();
  if (last) return [...own, { ...last, children }];
  return children.length > 0 ? [{ words: plainText(first.children), children }] : [];
}

function entriesOfLine(line: Inline[], isItem: boolean): Entry[] {
  const links = linksIn(line);
  const [, number, words = ""] = NUMBERED.exec(plainText(line)) ?? [];
  if (number && links.length === 0) return [{ words, number, children: [] }];
  if (proseIn(line) <= AFTER_LINK) return links.map((link) => ({ ...entryOfLink(link), number }));
  const start = line.findIndex((node) => linksIn([node]).length > 0);
  return isItem && links[0] && proseIn(line.slice(0, start)) <= BEFORE_LINK ? [entryOfLink(links[0])] : [];
}

function entryOf(words: Inline[], children: Entry[]): Entry {
  return { words: plainText(words), url: proseIn(words) <= BEFORE_LINK ? linksIn(words)[0]?.url : undefined, children };
}

function entryOfLink({ children, url }: Link): Entry {
  return { words: plainText(children), url, children: [] };
}

function linesOf(words: Inline[]): Inline[][] {
  const lines: Inline[][] = [[]];
  for (const node of words) {
    if (node.type === "break") lines.push([]);
    else lines.at(-1)?.push(node);
  }
  return lines;
}

export function flattened(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...flattened(entry.children)]);
}
