import type { Node } from "../../../ast/nodes.js";
import { array, call, content, type Markup, string } from "../typst/markup.js";

/** The nodes that roles may style as blocks. A block inside inline markup crashes Typst's PDF tagging. */
const BLOCKS = new Set<Node["type"]>(["paragraph", "verse", "division", "figure", "table", "blockquote"]);

/** Passes a node's roles to the template, which decides how each role looks. */
export function inRoles({ type, roles }: Node, markup: Markup): Markup {
  if (!roles || !markup) return markup;
  return call("in-roles", [array(roles.map(string)), content(markup)], { "is-block": BLOCKS.has(type) || undefined });
}
