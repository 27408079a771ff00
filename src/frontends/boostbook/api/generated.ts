import type { Block, Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { rewrite } from "../../../ast/walk.js";
import { childElements, type XmlElement } from "../../../xml/nodes.js";
import type { Lowering } from "../lowering/state.js";

const WORD = /\w+/g;

/** The blocks that bdoc generated for an included file. Each `<phrase>` in the include replaces its `remap` word. */
export function generatedBlocks(include: XmlElement, state: Lowering): Block[] {
  const blocks = state.context.generated(include.attributes.href ?? "") ?? [];
  const phrases = new Map(childElements(include, "phrase").map((phrase) => [phrase.attributes.remap, phrase]));
  for (const block of phrases.size > 0 ? blocks : []) {
    rewrite(block, (node) => {
      if (node.type !== "text") return undefined;
      const nodes: Inline[] = [];
      let start = 0;
      for (const { 0: word, index } of node.value.matchAll(WORD)) {
        const phrase = phrases.get(word);
        if (!phrase) continue;
        nodes.push(text(node.value.slice(start, index), node.origin), ...state.phrase(phrase));
        start = index + word.length;
      }
      return start > 0 ? [...nodes, text(node.value.slice(start), node.origin)] : undefined;
    });
  }
  return blocks;
}
