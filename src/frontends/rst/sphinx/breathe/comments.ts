import type { Node } from "../../../../ast/nodes.js";
import { textOf } from "../../../../ast/text.js";
import { rewrite } from "../../../../ast/walk.js";
import type { Document } from "../../document.js";
import { dedent, linesOf, trimBlanks } from "../../lines.js";

const EMBEDDED = /^\s*embed:rst(?::([\w-]+))?/;
const MARGINS = new Map([
  ["leading-asterisk", /^[ \t]*\*/gm],
  ["leading-slashes", /^[ \t]*\/\/[/!]/gm],
]);

/** Adapts Doxygen's comments for a Sphinx page, and parses the reStructuredText in their `\verbatim embed:rst`. */
export function adaptComments(tree: Node, document: Document): void {
  const { contentReader } = document;
  document.contentReader = undefined;
  rewrite(tree, (node): Node[] | undefined => {
    // The project may not document the names that a comment links to.
    if (node.type === "nameReference") node.inferred = true;
    if (node.type === "crossReference") node.optional = true;
    const written = node.type === "listing" || node.type === "inlineCode" ? textOf(node.children) : "";
    const [marker, style = ""] = EMBEDDED.exec(written) ?? [];
    if (!marker) return undefined;
    const source = written.slice(marker.length).replace(MARGINS.get(style) ?? /^/, "");
    const lines = dedent(trimBlanks(linesOf(source, node.origin)));
    return node.type === "listing" ? document.blocks(lines) : document.inlines(lines);
  });
  document.contentReader = contentReader;
}
