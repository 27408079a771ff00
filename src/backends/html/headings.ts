import type { Heading, Node, Section } from "../../ast/nodes.js";

/** A heading of a page, with its subheadings. */
export interface OutlineEntry {
  node: Section | Heading;
  /** 1 for the page's title. No level is skipped, whatever depths the author gave. */
  level: number;
  children: OutlineEntry[];
}

/** The headings of the page that `section` starts. */
export function outlineOf(section: Section, level = 1): OutlineEntry {
  const top: OutlineEntry = { node: section, level, children: [] };
  let open: { depth: number; entry: OutlineEntry }[] = [];
  const visit = (blocks: readonly Node[]): void => {
    for (const node of blocks) {
      if (node.type === "division") visit(node.children);
      else if (node.type === "section" && node.address === undefined) {
        open = [];
        top.children.push(outlineOf(node, level + 1));
      } else if (node.type === "heading") {
        open = open.filter(({ depth }) => depth < node.depth);
        const parent = open.at(-1)?.entry ?? top;
        const entry = { node, level: parent.level + 1, children: [] };
        parent.children.push(entry);
        open.push({ depth: node.depth, entry });
      }
    }
  };
  visit(section.children);
  return top;
}

/** An outline's entries in reading order. */
export function flattened(entry: OutlineEntry): OutlineEntry[] {
  return [entry, ...entry.children.flatMap(flattened)];
}

/** A node's anchor on its page, if it has one. */
export function fragmentOf(node: Node): string | undefined {
  return node.fragment ?? node.id;
}
