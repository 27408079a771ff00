import type { Node, NodeOf } from "./nodes.js";

/** The fields of a node that hold other nodes, in reading order. */
interface Branches {
  title?: Node[];
  children?: Node[];
  attribution?: Node[];
}

/** Return `"skip"` to skip the node's descendants. `ancestors` starts at the top, and the array is reused. */
export type Visitor = (node: Node, ancestors: readonly Node[]) => unknown;

/** Visits a node and all its descendants, including titles, in reading order. */
export function walk(tree: Node, visitor: Visitor): void {
  visit(tree, visitor, []);
}

function visit(node: Node, visitor: Visitor, ancestors: Node[]): void {
  if (visitor(node, ancestors) === "skip" || node.type === "text") return;
  const { title, children, attribution } = node as Branches;
  ancestors.push(node);
  if (title) visitAll(title, visitor, ancestors);
  if (children) visitAll(children, visitor, ancestors);
  if (attribution) visitAll(attribution, visitor, ancestors);
  ancestors.pop();
}

function visitAll(nodes: Node[], visitor: Visitor, ancestors: Node[]): void {
  for (let index = 0; index < nodes.length; index++) visit(nodes[index] as Node, visitor, ancestors);
}

/** All nodes of one type, in reading order. */
export function collect<Type extends Node["type"]>(tree: Node, type: Type): NodeOf<Type>[] {
  const found: NodeOf<Type>[] = [];
  walk(tree, (node) => node.type === type && found.push(node as NodeOf<Type>));
  return found;
}

/** Returns the nodes that replace `node`, or `undefined` to keep it. They must be valid in that position. */
export type Rewriter = (node: Node, ancestors: readonly Node[]) => Node[] | undefined;

/** Calls `rewriter` on every descendant of `tree`, children before parents. Replacements are not visited. */
export function rewrite(tree: Node, rewriter: Rewriter): void {
  rewriteWithin(tree, (node) => node.type !== "text", rewriter);
}

/** Like `rewrite`, but it enters a node only if `enters` returns true for it. */
export function rewriteWithin(tree: Node, enters: (node: Node) => boolean, rewriter: Rewriter): void {
  const ancestors: Node[] = [];
  const rewriteList = (nodes: Node[]): Node[] => {
    let changed: Node[] | undefined;
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as Node;
      if (enters(node)) descend(node);
      const replacement = rewriter(node, ancestors);
      if (replacement) changed ??= nodes.slice(0, index);
      if (changed) for (const kept of replacement ?? [node]) changed.push(kept);
    }
    return changed ?? nodes;
  };
  const descend = (node: Node): void => {
    const branches = node as Branches;
    ancestors.push(node);
    if (branches.title) branches.title = rewriteList(branches.title);
    if (branches.children) branches.children = rewriteList(branches.children);
    if (branches.attribution) branches.attribution = rewriteList(branches.attribution);
    ancestors.pop();
  };
  descend(tree);
}
