import type { Node } from "../../../ast/nodes.js";
import { walk } from "../../../ast/walk.js";

const SIGNS: Record<string, string> = { "---": "—", "--": "–", "...": "…" };
const VERBATIM = new Set<Node["type"]>(["listing", "inlineCode", "keyboard"]);
const BLOCKS_OF_TEXT = new Set<Node["type"]>(["section", "paragraph", "heading", "term", "verse"]);

/** Curls the quotation marks in prose, and turns its hyphens and dots into dashes and ellipses, as Sphinx does. */
export function educate(tree: Node): void {
  let before = " ";
  walk(tree, (node, ancestors) => {
    if (BLOCKS_OF_TEXT.has(node.type)) before = " ";
    if (VERBATIM.has(node.type)) {
      before = "x";
      return "skip";
    }
    if (node.type !== "text") return undefined;
    const { value } = node;
    const parent = ancestors.at(-1);
    if (parent?.type === "link" && parent.url.endsWith(value)) return undefined;
    node.value = value.replace(/---?|\.\.\.|['"]/g, (sign, offset: number) => {
      const opens = /[\s([{–—-]/.test(value[offset - 1] ?? before) && value[offset + 1] !== " ";
      return SIGNS[sign] ?? (sign === '"' ? "”“" : "’‘").charAt(Number(opens));
    });
    before = value.at(-1) ?? before;
    return undefined;
  });
}
