import type { Node, Root, Section } from "./nodes.js";
import { walk } from "./walk.js";

/** A section that starts a page, with its parent page and its subpages. */
export interface Page {
  section: Section;
  address: string;
  parent: Page | undefined;
  children: Page[];
}

/** A node that has an id, and the page that it's on. */
export interface Target {
  node: Node;
  page: Page;
  /** The node's anchor on that page. */
  fragment: string;
}

/** The section that starts the page of a node with these ancestors, if the node is on a page. */
export function pageSectionOf(ancestors: readonly Node[]): Section | undefined {
  return ancestors.findLast((node): node is Section => node.type === "section" && node.address !== undefined);
}

export function subsectionsOf(section: Section): Section[] {
  return section.children.filter((child) => child.type === "section");
}

/** The pages of a tree that has been through the `pages` pass, in reading order. */
export function pagesOf(root: Root): Page[] {
  const pages: Page[] = [];
  const visit = (section: Section, parent: Page | undefined): void => {
    const page = section.address === undefined ? parent : { section, address: section.address, parent, children: [] };
    if (page && page !== parent) {
      pages.push(page);
      parent?.children.push(page);
    }
    for (const child of subsectionsOf(section)) visit(child, page);
  };
  for (const document of root.children) visit(document, undefined);
  return pages;
}

/** Visits the nodes on one page. It skips the sections that start another page. */
export function walkPage(page: Page, visitor: (node: Node, ancestors: readonly Node[]) => unknown): void {
  walk(page.section, (node, ancestors) =>
    node.type === "section" && node.address !== undefined && node !== page.section ? "skip" : visitor(node, ancestors),
  );
}
