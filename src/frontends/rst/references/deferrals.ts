import type { Inline, Node } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { walk } from "../../../ast/walk.js";
import type { Origin } from "../../../source/origin.js";

/** A marker in a deferral's result. It produces no output, and removes the white space on both its sides. */
export const TRIM: Inline = { type: "span", children: [], origin: { file: "", line: 0, column: 0 } };

/** Placeholders for the inlines that can't be resolved until the whole document has been read. */
export class Deferrals {
  readonly #resolvers = new Map<Node, () => Inline[]>();

  /** Returns a placeholder. Until it is resolved it holds `words`, so that a title that contains it has a name. */
  defer(words: Inline[], origin: Origin, resolve: () => Inline[]): Inline {
    const placeholder: Inline = { type: "span", children: words, origin };
    this.#resolvers.set(placeholder, resolve);
    return placeholder;
  }

  /** Replaces every placeholder in a tree, and merges adjacent text nodes. */
  resolveAll(tree: Node): void {
    walk(tree, (node) => {
      const branches = node as { title?: Node[]; children?: Node[]; attribution?: Node[] };
      if (branches.title) branches.title = this.#resolveNodes(branches.title, node);
      if (branches.children) branches.children = this.#resolveNodes(branches.children, node);
      if (branches.attribution) branches.attribution = this.#resolveNodes(branches.attribution, node);
    });
  }

  #resolveNodes(nodes: Node[], parent: Node): Node[] {
    if (!nodes.some((node) => node.type === "text" || node === TRIM || this.#resolvers.has(node))) return nodes;
    const resolved = nodes.some((node) => this.#resolvers.has(node))
      ? nodes.flatMap((it) => this.#resolved(it))
      : nodes;
    const result: Node[] = [];
    for (const [index, node] of resolved.entries()) {
      if (node.type !== "text") {
        if (node !== TRIM) result.push(node);
        continue;
      }
      const value = trimmed(node.value, resolved[index - 1] === TRIM, resolved[index + 1] === TRIM);
      const last = result.at(-1);
      // Don't merge text whose origin matters: lines in a listing, and a substitution's text for the converter.
      const isApart =
        parent.type === "listing" ||
        (last?.origin.via !== node.origin.via && (last?.origin.via?.use ?? node.origin.via?.use));
      if (last?.type === "text" && !isApart) last.value += value;
      else if (value) result.push(text(value, node.origin));
    }
    return result;
  }

  #resolved(node: Node): Node | Node[] {
    return (
      this.#resolvers
        .get(node)?.()
        .flatMap((inner) => this.#resolved(inner)) ?? node
    );
  }
}

/** Unlike `trim`, this keeps no-break spaces. */
function trimmed(value: string, atStart: boolean, atEnd: boolean): string {
  const rest = atStart ? value.replace(/^[ \n]+/, "") : value;
  return atEnd ? rest.replace(/(?<![ \n])[ \n]+$/, "") : rest;
}
