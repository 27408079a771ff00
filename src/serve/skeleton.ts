import type { Node } from "../ast/nodes.js";

/** Nodes that are kept with all their content, because other pages use text or names from them. */
const KEPT_WHOLE = new Set<Node["type"]>(["heading", "term", "entity", "concept", "documentInfo"]);

/**
 * Returns a copy of a parsed tree with only what other pages can depend on: sections, link targets and numbered nodes.
 * The passes run quickly on it, and give the same addresses, numbers and link texts.
 */
export function skeletonOf<Top extends Node>(top: Top): Top {
  return (pruned(top) ?? top) as Top;
}

function pruned(node: Node): Node | undefined {
  if (KEPT_WHOLE.has(node.type)) return copied(node);
  if (!("children" in node)) return node.id === undefined ? undefined : copied(node);
  let children: Node[] | undefined;
  for (const child of node.children) {
    const kept = child.type === "text" ? undefined : pruned(child);
    if (!kept) continue;
    children ??= [];
    children.push(kept);
  }
  const matters = node.id !== undefined || node.type === "footnote" || ("title" in node && node.title !== undefined);
  return children || matters ? ({ ...copied({ ...node, children: [] }), children: children ?? [] } as Node) : undefined;
}

/** Origins never change, so copies share them. */
function copied<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copied) as Value;
  const copy = { ...value };
  for (const key in copy) if (key !== "origin") copy[key] = copied(copy[key]);
  return copy;
}
