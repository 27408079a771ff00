/** Distinguishes blocks that hold only links from blocks with content. */
import type { Block, Link, Node } from "../../ast/nodes.js";
import { textOf } from "../../ast/text.js";
import { collect, walk } from "../../ast/walk.js";

const SHORTEST_BAR = 3;
const LONGEST_LABEL = 30;

export function linksIn(nodes: readonly Node[]): Link[] {
  return nodes.flatMap((node) => collect(node, "link"));
}

/** Counts the letters outside links. */
export function proseIn(nodes: readonly Node[]): number {
  let count = 0;
  for (const top of nodes)
    walk(top, (node) => {
      if (node.type === "text") count += node.value.replace(/\P{L}+/gu, "").length;
      return node.type === "link" && "skip";
    });
  return count;
}

export function isOnlyLinks(block: Block): boolean {
  return block.type !== "heading" && block.type !== "listing" && proseIn([block]) === 0 && linksIn([block]).length > 0;
}

/** A row of short links to other pages, such as `Home | Tutorial | FAQ`. */
export function isLinkBar(block: Block): boolean {
  if (block.type !== "paragraph" || !isOnlyLinks(block) || collect(block, "break").length > 0) return false;
  const links = linksIn([block]);
  return (
    links.length >= SHORTEST_BAR &&
    links.every(({ url, children }) => !url.startsWith("#") && textOf(children).trim().length <= LONGEST_LABEL)
  );
}

/** The anchors in some nodes, which must be kept when the nodes are removed. */
export function anchorsIn(nodes: readonly Node[]): Block[] {
  return nodes.flatMap((node) => collect(node, "anchor"));
}
