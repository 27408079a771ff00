import { asBlocks, asInlines, type Content } from "../../ast/content.js";
import type { Block, Division, Inline } from "../../ast/nodes.js";
import { plainText, text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { childElement, type XmlElement, type XmlNode } from "../../xml/nodes.js";
import { characterFor } from "./characters.js";
import type { Compounds } from "./compounds.js";
import { MARKUP } from "./markup.js";

/** Lowers one declaration's comment. Doxygen records no positions in comments, so all nodes get the same origin. */
export class Prose {
  constructor(
    readonly compounds: Compounds,
    readonly origin: Origin,
    /** Omit `\param`, `\return` and similar sections, because they become the declaration's clauses. */
    readonly leavesClauses = false,
  ) {}

  content(nodes: readonly XmlNode[]): Content[] {
    const result: Content[] = [];
    for (const node of nodes.flatMap((child) => this.#lower(child))) {
      const last = result.at(-1);
      const before = last?.type === "text" && last.value.trim() === "" ? result.at(-2) : last;
      if (node.type === "text" && last?.type === "text") last.value += node.value;
      else if (node.type === "division" && before?.type === "division" && haveSameTitle(before, node))
        before.children.push(...node.children);
      else result.push(node);
    }
    return result;
  }

  /** An element's content, without its title. */
  blocks(element: XmlElement | undefined): Block[] {
    const title = childElement(element, "title");
    return asBlocks(this.content(element?.children.filter((child) => child !== title) ?? []));
  }

  inlines(element: XmlElement | undefined): Inline[] {
    return asInlines(this.content(element?.children ?? []));
  }

  text(value: string): Inline {
    return text(value, this.origin);
  }

  #lower(node: XmlNode): Content | Content[] {
    if (node.type !== "element") return node.type === "text" ? this.text(node.value) : [];
    const handler = MARKUP.get(node.name);
    if (handler) return handler(node, this);
    const character = node.children.length === 0 ? characterFor(node.name) : undefined;
    if (character) return this.text(character);
    this.compounds.report.warning(this.origin, "unknown-element", `only the text of <${node.name}> is kept`);
    return this.content(node.children);
  }
}

/** Whether two divisions have the same title, so that consecutive `\author`s can share one heading. */
function haveSameTitle({ title = [] }: Division, other: Division): boolean {
  return plainText(title) === plainText(other.title ?? []);
}
