/** Doxygen's pages of text: the main page, `\page`s and Markdown files, groups, examples and folders. */
import { asBlocks, trimmed } from "../../../ast/content.js";
import type { Block, Inline, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, plainContent, type XmlElement, type XmlNode } from "../../../xml/nodes.js";
import { type Compounds, descriptionsOf } from "../compounds.js";
import { Prose } from "../prose.js";
import { otherNamesOf } from "./markdown.js";
import { withTagsRead } from "./titles.js";

const SECTION = /^sect\d$/;
const INNER = ["innerpage", "innergroup", "innerdir"];

export class TextPages {
  readonly #placed = new Set<XmlElement>();

  constructor(
    private readonly compounds: Compounds,
    private readonly ending: string,
  ) {}

  /** The unplaced pages of one kind, each with its subpages. Pages that form a cycle come last. */
  ofKind(kind: string): Section[] {
    const all = this.compounds.ofKind(kind);
    const inner = new Set(all.flatMap((compound) => this.#innerOf(compound)));
    return [...all.filter((compound) => !inner.has(compound)), ...all].flatMap((compound) => this.page(compound));
  }

  page(compound: XmlElement): Section[] {
    if (this.#placed.has(compound)) return [];
    this.#placed.add(compound);
    const { id, kind } = compound.attributes;
    const prose = new Prose(this.compounds, this.compounds.originOf(compound));
    const name = plainContent(childElement(compound, "compoundname"));
    const title = titleOf(compound, prose);
    const redirects = otherNamesOf(compound).map((other) => other + this.ending);
    const children = [
      ...descriptionsOf(compound).flatMap((description) => bodyOf(description.children, prose)),
      ...this.#innerOf(compound).flatMap((inner) => this.page(inner)),
    ];
    return [
      {
        type: "section",
        kind: "section",
        id,
        title: title.length > 0 ? title : [text(kind === "dir" ? `${name}/` : name, prose.origin)],
        paging: { ownPage: true, keepWhole: true, file: id + this.ending, redirects },
        children,
        origin: prose.origin,
      },
    ];
  }

  #innerOf(compound: XmlElement): XmlElement[] {
    return childElements(compound, ...INNER)
      .flatMap((reference) => this.compounds.target(reference) ?? [])
      .filter(({ attributes }) => attributes.kind === compound.attributes.kind);
  }
}

function titleOf(element: XmlElement, prose: Prose): Inline[] {
  return trimmed(withTagsRead(prose.inlines(childElement(element, "title"))));
}

/** On a page, `\section` opens a section. In a declaration's comment it is only a heading. */
function bodyOf(nodes: readonly XmlNode[], prose: Prose): Block[] {
  return nodes.flatMap((node): Block[] => {
    if (node.type !== "element" || !SECTION.test(node.name)) return asBlocks(prose.content([node]));
    const title = titleOf(node, prose);
    const inside = node.children.filter((child) => child.type !== "element" || child.name !== "title");
    const children = bodyOf(inside, prose);
    const { id } = node.attributes;
    // Doxygen fills a skipped level of headings with a section that has no title.
    if (title.length === 0) return id ? [{ type: "anchor", id, origin: prose.origin }, ...children] : children;
    return [{ type: "section", kind: "section", id, title, children, origin: prose.origin }];
  });
}
