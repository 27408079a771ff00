import type { Node } from "../../../ast/nodes.js";
import { array, call, content, type Markup, string } from "../typst/markup.js";

/** Only these may be aligned or set apart: a block in the midst of a line's markup crashes Typst's tagging. */
const BLOCKS = new Set<Node["type"]>(["paragraph", "verse", "division", "figure", "table", "blockquote"]);

/** Leaves it to the template which roles have a look. */
export function inRoles({ type, roles }: Node, markup: Markup): Markup {
  if (!roles || !markup) return markup;
  return call("in-roles", [array(roles.map(string)), content(markup)], { "is-block": BLOCKS.has(type) || undefined });
}
