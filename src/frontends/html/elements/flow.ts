/** Turns HTML's mix of text and blocks into blocks, and removes spacing made with `<br>` and `&nbsp;`. */
import { asBlocks, asInlines, type Content, isInline, mapRuns, trimmed } from "../../../ast/content.js";
import type { Block, Inline, Node } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";

export function blocksOf(content: Content[]): Block[] {
  return mapRuns(content, (run) => paragraphsIn(run).flatMap((words) => asBlocks(tidied(words))));
}

/** Converts content to inlines, for a place where blocks are not allowed. */
export function phraseOf(content: Content[]): Inline[] {
  return tidied(asInlines(content.every(isInline) ? content : blocksOf(content)));
}

/** Whether a node shows nothing but white space. */
export function isEmpty(node: Node): boolean {
  if (node.type === "text") return !/\S/.test(node.value);
  if (node.type === "break" || node.type === "anchor" || node.type === "instruction") return true;
  return isInline(node) && "children" in node && node.children.every(isEmpty);
}

/** Two line breaks in a row end a paragraph. */
function paragraphsIn(run: Inline[]): Inline[][] {
  const paragraphs: Inline[][] = [[]];
  let breaks = 0;
  for (const node of run) {
    breaks = node.type === "break" ? breaks + 1 : isEmpty(node) ? breaks : 0;
    if (node.type === "break" && breaks === 2) paragraphs.push([]);
    else paragraphs.at(-1)?.push(node);
  }
  return paragraphs;
}

/** Trims line breaks and white space from both ends, but keeps anchors and instructions. */
function tidied(words: Inline[]): Inline[] {
  const [first, last] = [words.findIndex((node) => !isEmpty(node)), words.findLastIndex((node) => !isEmpty(node))];
  const kept = words.flatMap((node, index) => (first >= 0 && index >= first && index <= last ? node : marksIn(node)));
  return trimmed(kept, /^\s+/);
}

function marksIn(node: Inline): Inline[] {
  if (node.type === "anchor" || node.type === "instruction") return [node];
  return "children" in node && node.type !== "footnote" ? node.children.flatMap(marksIn) : [];
}

/** Wraps each run of text in inline markup. In HTML, inline markup may enclose whole blocks. */
export function wrapped(content: Content[], wrap: (children: Inline[]) => Inline): Content[] {
  const wrapRun = (run: Inline[]): Inline[] => {
    const [first, last] = [run.findIndex((node) => !isEmpty(node)), run.findLastIndex((node) => !isEmpty(node))];
    if (first < 0) return run;
    const inner = run.slice(first, last + 1);
    const children = trimmed(inner);
    const [start, end] = [inner[0], inner.at(-1)];
    // Space at the edges goes outside, where it can't be underlined or shaded.
    const before = start?.type === "text" && /^[ \t\n]/.test(start.value) ? [text(" ", start.origin)] : [];
    const after = end?.type === "text" && /[ \t\n]$/.test(end.value) ? [text(" ", end.origin)] : [];
    return [...run.slice(0, first), ...before, wrap(children), ...after, ...run.slice(last + 1)];
  };
  return mapRuns(content, wrapRun).map((node) =>
    node.type === "paragraph" ? { ...node, children: wrapRun(node.children) } : node,
  );
}
