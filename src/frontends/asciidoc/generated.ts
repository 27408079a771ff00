/** A tool would have written a generated file as AsciiDoc, so attributes and cross-references work in its text. */
import type { Block, Node } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { rewrite, walk } from "../../ast/walk.js";
import type { State } from "./state.js";
import type { AdocBlock } from "./tree.js";

const MARKUP = /(\{[\w-]+\}|<<[A-Za-z_][\w.:-]*(?:,[^<>]+)?>>)/;
const BUILT_IN_ATTRIBUTES = ["sp", "nbsp", "zwsp", "empty", "cpp"];
const SUBSTITUTIONS = ["specialcharacters", "attributes", "macros"];

/** Expands attributes and cross-references in generated blocks. `include` is the file's placeholder block. */
export async function withMarkupRead(blocks: Block[], include: AdocBlock, state: State): Promise<Block[]> {
  const converted = new Map<string, string>();
  for (const markup of new Set(blocks.flatMap(markupIn))) {
    const name = markup.slice(1, -1).toLowerCase();
    const isKnown = Object.hasOwn(include.document.attributes, name) || BUILT_IN_ATTRIBUTES.includes(name);
    if (isKnown || markup.startsWith("<<")) converted.set(markup, await include.applySubs(markup, SUBSTITUTIONS));
  }
  for (const block of converted.size > 0 ? blocks : []) {
    rewrite(block, (node, ancestors) => {
      if (node.type !== "text" || !MARKUP.test(node.value) || ancestors.some(isCode)) return undefined;
      const { value, origin } = node;
      return value.split(MARKUP).flatMap((part) => state.phrase(converted.get(part), origin) ?? text(part, origin));
    });
  }
  return blocks;
}

function markupIn(block: Block): string[] {
  const found: string[] = [];
  walk(block, (node) => {
    if (node.type === "text") found.push(...node.value.split(MARKUP).filter((_, index) => index % 2 === 1));
    return isCode(node) ? "skip" : undefined;
  });
  return found;
}

function isCode({ type }: Node): boolean {
  return type === "listing" || type === "inlineCode";
}
