import type { Origin } from "../source/origin.js";
import type { Inline, Instruction, Node, Text } from "./nodes.js";
import { walk } from "./walk.js";

export function text(value: string, origin: Origin): Text {
  return { type: "text", value, origin };
}

/** Returns the visible text of the nodes, with white space unchanged and without footnotes. */
export function textOf(nodes: readonly Node[]): string {
  let result = "";
  const add = (node: Node): "skip" | undefined => {
    if (node.type === "text" || node.type === "inlineMath") result += node.value;
    else if (node.type === "break") result += "\n";
    return node.type === "footnote" ? "skip" : undefined;
  };
  for (const top of nodes)
    if (top.type === "text") result += top.value;
    else walk(top, add);
  return result;
}

/** `textOf` on one line, for titles, keys and messages. */
export function plainText(nodes: readonly Node[]): string {
  return textOf(nodes).replace(/\s+/g, " ").trim();
}

/** Copies a title for use as link text, without its ids, links, footnotes and index terms. */
export function asLinkText(nodes: readonly Inline[]): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    switch (node.type) {
      case "anchor":
      case "indexTerm":
      case "instruction":
      case "footnote":
      case "footnoteReference":
      case "calloutMark":
        return [];
      case "link":
      case "crossReference":
      case "nameReference":
        return asLinkText(node.children);
      default: {
        const { id: _id, fragment: _fragment, defines: _defines, ...copy } = node;
        return ["children" in copy ? { ...copy, children: asLinkText(copy.children) } : copy];
      }
    }
  });
}

/** Returns an instruction node if the comment starts with `bdoc:`. */
export function instructionIn(comment: string, origin: Origin): Instruction | undefined {
  const marker = /^\s*bdoc:[ \t]*/.exec(comment);
  return marker ? { type: "instruction", value: comment.slice(marker[0].length).trimEnd(), origin } : undefined;
}

/** Only spaces, tabs and line ends count, so a no-break space isn't blank. */
export function isBlank(text: string): boolean {
  return !/[^ \t\n]/.test(text);
}
