import type { Node, Root } from "../../ast/nodes.js";
import { walk } from "../../ast/walk.js";
import type { Code, Markup } from "./typst/markup.js";

/** The Typst labels of link targets. Typst requires each label to appear exactly once in the book. */
export class Anchors {
  readonly #labels = new Map<string, Code>();
  readonly #placed = new Set<string>();

  constructor(tree: Root) {
    const ids: string[] = [];
    const targets = new Set<string | undefined>();
    walk(tree, (node) => {
      if (node.id !== undefined) ids.push(node.id);
      if ("target" in node) targets.add(node.target);
      if (node.type === "callout") targets.add(node.mark);
      if (node.type === "diagram") for (const box of node.boxes) targets.add(box.target);
    });
    for (const id of ids) if (targets.has(id)) this.#labels.set(id, `<n${this.#labels.size}>`);
  }

  labelOf(id: string | undefined): Code | undefined {
    return id === undefined ? undefined : this.#labels.get(id);
  }

  /** Returns the markup that places a node's label. Later calls for the same node return "". */
  place({ id }: Node): Markup {
    const label = this.labelOf(id);
    if (label === undefined || this.#placed.has(label)) return "";
    this.#placed.add(label);
    return `#metadata(none)${label}`;
  }

  /** Places the labels of nodes and all their descendants, for content that the book omits or repeats. */
  placeAll(nodes: readonly Node[]): Markup {
    let marks = "";
    for (const top of nodes) walk(top, (node) => (marks += this.place(node)));
    return marks;
  }
}
