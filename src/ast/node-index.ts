import type { Node, NodeOf, Root } from "./nodes.js";
import { type Rewriter, rewriteWithin, walk } from "./walk.js";

/** About nine nodes in ten have one of these types, and no pass searches for them. */
const COMMON_TYPES = [
  ...(["text", "break", "span", "emphasis", "strong", "subscript", "superscript", "inlineCode"] as const),
  ...(["paragraph", "listItem", "tableRow", "tableCell"] as const),
];
const COMMON = new Set<Node["type"]>(COMMON_TYPES);

export type IndexedType = Exclude<Node["type"], (typeof COMMON_TYPES)[number]>;

export interface IndexEntry<Type extends Node["type"] = Node["type"]> {
  type: Type;
  node: NodeOf<Type>;
  /** Ordered from the root down. */
  ancestors: readonly Node[];
}

/**
 * Lists a tree's nodes in reading order, so that several passes share one walk. It leaves out nodes of the common
 * types, unless they have an id. Code that adds, removes or moves nodes must call `invalidate` or `noteAdded`.
 */
export class NodeIndex {
  #entries: IndexEntry[] | undefined;

  constructor(private readonly tree: Root) {}

  get entries(): readonly IndexEntry[] {
    this.#entries ??= entriesOf(this.tree);
    return this.#entries;
  }

  ofType<Type extends IndexedType>(...types: Type[]): IndexEntry<Type>[] {
    return this.entries.filter((entry): entry is IndexEntry<Type> => types.includes(entry.type as Type));
  }

  /** Like `rewrite` on the whole tree, but it enters only the nodes that hold one of `types`. */
  rewrite(types: IndexedType[], rewriter: Rewriter): void {
    const holders = new Set<Node>();
    for (const { ancestors } of this.ofType(...types)) for (const node of ancestors) holders.add(node);
    const enters = (node: Node): boolean => holders.has(node);
    const noteChange: Rewriter = (node, ancestors) => {
      const replacement = rewriter(node, ancestors);
      if (replacement) this.invalidate();
      return replacement;
    };
    rewriteWithin(this.tree, enters, noteChange);
  }

  /** Invalidates the index if it would list any of these new nodes, or any node inside them. */
  noteAdded(nodes: readonly Node[]): void {
    for (const top of nodes) walk(top, (node) => isIndexed(node) && this.invalidate());
  }

  /** Makes the next query walk the tree again. */
  invalidate(): void {
    this.#entries = undefined;
  }
}

/** Returns the document (a child of the root) that contains the entry's node, or is that node. */
export function documentOf({ node, ancestors }: IndexEntry): Node {
  return ancestors[1] ?? node;
}

function isIndexed(node: Node): boolean {
  return node.id !== undefined || !COMMON.has(node.type);
}

function entriesOf(tree: Root): IndexEntry[] {
  const entries: IndexEntry[] = [];
  walk(tree, (node, ancestors) => {
    if (isIndexed(node)) entries.push({ type: node.type, node, ancestors: ancestors.slice() });
  });
  return entries;
}
