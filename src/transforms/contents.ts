import type { IndexEntry } from "../ast/node-index.js";
import type { Block, Contents, ListItem, Section } from "../ast/nodes.js";
import { pageSectionOf, subsectionsOf } from "../ast/outline.js";
import { asLinkText, text } from "../ast/text.js";
import { optionsOf } from "../plugin/options.js";
import type { DocumentSettings } from "../plugin/settings.js";
import { documentsOf } from "./documents.js";
import type { IndexedPass } from "./indexed-pass.js";

/** Fills the tables of contents that authors ask for, and adds one to each page that has child pages. */
export const contents: IndexedPass =
  ({ settings }) =>
  (tree, nodes) => {
    const listed = fillAuthored(nodes.ofType("contents"));
    for (const [top, document] of documentsOf(tree, settings)) addDerived(top, listed, document);
    nodes.invalidate();
  };

/** Fills the authors' tables of contents, and returns the sections that have one. */
function fillAuthored(authored: IndexEntry<"contents">[]): Set<Section> {
  const listed = new Set<Section>();
  for (const { node, ancestors } of authored) {
    const sections = ancestors.filter((ancestor) => ancestor.type === "section");
    const [top] = sections;
    if (!top) continue;
    const subject = (node.local ? sections.at(-1) : sections.findLast((section) => section.scope !== undefined)) ?? top;
    listed.add(subject).add(pageSectionOf(ancestors) ?? top);
    if (node.children.length === 0) node.children = outline(subject, node.depth ?? Number.POSITIVE_INFINITY);
  }
  return listed;
}

function addDerived(section: Section, listed: Set<Section>, document: DocumentSettings): void {
  const subsections = subsectionsOf(section);
  // Reference entries need no table of contents, because a synopsis or a list links to them.
  const hasChildPages = subsections.some((child) => child.address !== undefined && child.kind !== "entry");
  if (hasChildPages && section.address !== undefined && !listed.has(section)) {
    const { contentsDepth, contentsSectionDepth } = optionsOf(document);
    const depth = Math.min(contentsDepth, contentsSectionDepth + Number(section.kind !== "section"));
    const node: Contents = {
      type: "contents",
      origin: section.origin,
      derived: true,
      children: outline(section, depth),
    };
    if (depth > 0)
      section.children.splice(
        section.children.findIndex((child) => child.type === "section"),
        0,
        node,
      );
  }
  for (const child of subsections) addDerived(child, listed, document);
}

/** A nested list of links to subsections. All entries have the same parts, so those are listed only at the top. */
function outline(parent: Section, depth: number, isTop = true): Block[] {
  const sections =
    depth > 0 && (isTop || parent.kind !== "entry") ? subsectionsOf(parent).filter(({ derived }) => !derived) : [];
  if (sections.length === 0) return [];
  const children = sections.map((section): ListItem => {
    const { origin, id = "", number } = section;
    const words = [...(number === undefined ? [] : [text(`${number}. `, origin)]), ...asLinkText(section.title)];
    const link: Block = {
      type: "paragraph",
      origin,
      children: [{ type: "crossReference", origin, target: id, children: words }],
    };
    return { type: "listItem", origin, children: [link, ...outline(section, depth - 1, false)] };
  });
  return [{ type: "list", origin: parent.origin, ordered: false, children }];
}
