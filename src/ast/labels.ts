import type { List, Node } from "./nodes.js";

const NOUNS: Partial<Record<string, string>> = {
  part: "Part",
  chapter: "Chapter",
  appendix: "Appendix",
  table: "Table",
  figure: "Figure",
  example: "Example",
  equation: "Equation",
  listing: "Listing",
};

/** The word before a node's number, such as `Table`. A plain section has none. */
export function nounOf(node: Node): string | undefined {
  return NOUNS[node.type === "section" || node.type === "figure" ? node.kind : node.type];
}

/** The label of a numbered node: `Table 2.1`, `Appendix A`, or `3.2` for a plain section. */
export function labelOf(node: Node): string | undefined {
  if (node.type !== "section" && !("title" in node)) return undefined;
  if (node.label !== undefined) return node.label || undefined;
  if (node.number === undefined) return undefined;
  const noun = nounOf(node);
  return noun ? `${noun}\u00a0${node.number}` : node.number;
}

/** The number of each item of an ordered list. */
export function ordinalsOf({ start, reversed, children }: List): number[] {
  const step = reversed ? -1 : 1;
  let last = (start ?? (reversed ? children.length : 1)) - step;
  return children.map(({ ordinal }) => {
    last = ordinal ?? last + step;
    return last;
  });
}

/** HTML and Doxygen name a list's numbering by the label of its first item. */
export const NUMBERING_BY_FIRST_LABEL = new Map<string | undefined, List["numbering"]>([
  ["a", "lower-alpha"],
  ["A", "upper-alpha"],
  ["i", "lower-roman"],
  ["I", "upper-roman"],
]);
