import type { Origin } from "../source/origin.js";
import type { Inline, Instruction, Node, Text } from "./nodes.js";
import { walk } from "./walk.js";

export function text(value: string, origin: Origin): Text {
  return { type: "text", value, origin };
}

/** The characters that a reader sees in some nodes, with white space as it stands. Footnotes are left out. */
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

/** A copy of a title that can stand inside a link: it has no ids, links, footnotes or index terms of its own. */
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

/** The instruction in a comment's text, if the comment is meant for bdoc. */
export function instructionIn(comment: string, origin: Origin): Instruction | undefined {
  const marker = /^\s*bdoc:[ \t]*/.exec(comment);
  return marker ? { type: "instruction", value: comment.slice(marker[0].length).trimEnd(), origin } : undefined;
}

/** Only spaces, tabs and line ends count, so a no-break space isn't blank. */
export function isBlank(text: string): boolean {
  return !/[^ \t\n]/.test(text);
}
