import type { Block, Contents, ListItem, Section } from "../ast/nodes.js";
import { subsectionsOf } from "../ast/outline.js";
import { asLinkText, text } from "../ast/text.js";
import { walk } from "../ast/walk.js";
import { optionsOf } from "../plugin/options.js";
import type { DocumentSettings } from "../plugin/settings.js";
import type { Pass } from "../plugin/types.js";
import { documentsOf } from "./documents.js";

/** Fills the tables of contents that authors ask for, and adds one to each page that has pages under it. */
export const contents: Pass =
  ({ settings }) =>
  (tree) => {
    for (const [top, document] of documentsOf(tree, settings)) {
      const listed = fillAuthored(top);
      addDerived(top, listed, document);
    }
  };

/** Returns the sections that have a table of contents of their own. */
function fillAuthored(top: Section): Set<Section> {
  const listed = new Set<Section>();
  walk(top, (node, ancestors) => {
    if (node.type === "paragraph" || node.type === "listing" || node.type === "table") return "skip";
    if (node.type !== "contents") return undefined;
    const sections = ancestors.filter((ancestor) => ancestor.type === "section");
    const subject = (node.local ? sections.at(-1) : sections.findLast((section) => section.scope !== undefined)) ?? top;
    listed.add(subject).add(sections.findLast((section) => section.address !== undefined) ?? top);
    if (node.children.length === 0) node.children = outline(subject, node.depth ?? Number.POSITIVE_INFINITY);
    return "skip";
  });
  return listed;
}

function addDerived(section: Section, listed: Set<Section>, document: DocumentSettings): void {
  const subsections = subsectionsOf(section);
  // An entry is reached through the synopsis or list that introduces it.
  const leadsOn = subsections.some((child) => child.address !== undefined && child.kind !== "entry");
  if (leadsOn && section.address !== undefined && !listed.has(section)) {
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

/** The parts of an entry are the same from one to the next, so only its own page lists them. */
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
