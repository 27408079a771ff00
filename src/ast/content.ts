/** XML formats mix blocks and inline content freely, but the AST does not. These functions separate the two. */

import type { Origin } from "../source/origin.js";
import { shrunk } from "../util/arrays.js";
import type { Block, Inline, Marker, Node, Text } from "./nodes.js";
import { isBlank, text } from "./text.js";
import { walk } from "./walk.js";

export type Content = Block | Inline;

const MARKERS = new Set<Node["type"]>(["anchor", "indexTerm", "instruction", "raw"]);
const INLINES = new Set<Node["type"]>([
  ...MARKERS,
  ...(["text", "emphasis", "strong", "delete", "underline", "subscript", "superscript", "quote", "keyboard"] as const),
  ...(["variable", "span", "inlineCode", "inlineMath", "break", "image", "link", "crossReference"] as const),
  ...(["nameReference", "footnote", "footnoteReference", "calloutMark"] as const),
]);

export function isInline(node: Node): node is Inline {
  return INLINES.has(node.type);
}

function isMarker(node: Node): node is Marker {
  return MARKERS.has(node.type);
}

/** A faster `walk` for finding blocks. It does not enter inlines, paragraphs, listings or tables. */
export function walkBlocks(tree: Node, visitor: (node: Node) => unknown): void {
  walk(tree, (node) => {
    visitor(node);
    return (isInline(node) || node.type === "paragraph" || node.type === "listing" || node.type === "table") && "skip";
  });
}

/** Replaces each run of inlines, and keeps the blocks between the runs. */
export function mapRuns<Result>(content: Content[], replace: (run: Inline[]) => Result[]): (Block | Result)[] {
  if (content.every(isInline)) return replace(content);
  const result: (Block | Result)[] = [];
  let run: Inline[] = [];
  const endRun = (): void => {
    if (run.length > 0) for (const node of replace(run)) result.push(node);
    run = [];
  };
  for (const node of content) {
    if (isInline(node)) run.push(node);
    else {
      endRun();
      result.push(node);
    }
  }
  endRun();
  return result;
}

/** Wraps each run of inlines in a paragraph. A run that has only markers is not wrapped. */
export function asBlocks(content: Content[]): Block[] {
  return mapRuns(content, (run): Block[] => {
    const children = trimmed(run);
    if (children.every(isMarker)) return children;
    return [{ type: "paragraph", children, origin: (children[0] as Inline).origin }];
  });
}

/** Flattens content to inlines, for places that do not allow blocks. Each block starts a new line. */
export function asInlines(content: Node[]): Inline[] {
  if (content.every(isInline)) return content;
  const result: Inline[] = [];
  let started = false;
  for (const node of content) {
    if (started && !isInline(node)) result.push({ type: "break", origin: node.origin });
    for (const inline of isInline(node) ? [node] : inlinesOfBlock(node)) result.push(inline);
    started ||= !isMarker(node) && !(node.type === "text" && isBlank(node.value));
  }
  return result;
}

function inlinesOfBlock(block: Node): Inline[] {
  const { id, origin } = block;
  const anchor: Inline[] = id === undefined ? [] : [{ type: "anchor", id, origin }];
  if (block.type === "listing")
    return [...anchor, { type: "inlineCode", lang: block.lang, children: block.children, origin }];
  if (block.type === "math") return [...anchor, { type: "inlineMath", value: block.value, origin }];
  const title = ("title" in block && block.title) || [];
  return [...anchor, ...asInlines([...title, ...("children" in block ? block.children : [])])];
}

/** Returns the inlines without white space at either end. `leading` matches the text to remove from the start. */
export function trimmed(inlines: readonly Inline[], leading = /^[ \t\n]+/): Inline[] {
  const result: (Inline | undefined)[] = inlines.slice();
  const trimFrom = (start: number, step: number, trim: (node: Text) => Text): void => {
    for (let index = start; index >= 0 && index < result.length; index += step) {
      const node = result[index];
      if (!node || isMarker(node)) continue;
      if (node.type !== "text") return;
      const rest = trim(node);
      result[index] = rest.value === "" ? undefined : rest;
      if (rest.value !== "") return;
    }
  };
  trimFrom(0, 1, (node) => withoutStart(node, leading.exec(node.value)?.[0] ?? ""));
  trimFrom(result.length - 1, -1, withoutTrailingSpace);
  return shrunk(result.filter((node) => node !== undefined));
}

function withoutStart(node: Text, start: string): Text {
  if (start === "") return node;
  const lines = start.split("\n");
  const { file, line, column, via } = node.origin;
  const lastColumn = (lines.length > 1 ? 1 : column) + (lines.at(-1)?.length ?? 0);
  return text(node.value.slice(start.length), { file, line: line + lines.length - 1, column: lastColumn, via });
}

function withoutTrailingSpace(node: Text): Text {
  let end = node.value.length;
  while (end > 0 && " \t\n".includes(node.value.charAt(end - 1))) end -= 1;
  return end === node.value.length ? node : text(node.value.slice(0, end), node.origin);
}

/** Concatenates the phrases, with a separator between them. */
export function joined(phrases: Inline[][], separator: string, origin: Origin): Inline[] {
  return phrases.flatMap((phrase, index) => (index > 0 ? [text(separator, origin), ...phrase] : phrase));
}
