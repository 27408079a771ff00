import { type DefaultTreeAdapterTypes as Html, parseFragment } from "parse5";
import type { Raw } from "../../../ast/nodes.js";
import type { State } from "../state.js";
import type { Markup } from "../typst/markup.js";

const UNSEEN = new Set(["script", "style", "template", "head"]);
const STARTS_A_LINE = /^(p|div|br|hr|li|d[td]|t[rdh]|h[1-6]|pre|blockquote|summary|caption|figcaption)$/;

/** Writes the text of raw HTML. Raw markup in any other format is left out, even Typst. */
export function raw(node: Raw, state: State): Markup {
  const { report } = state.book;
  if (node.format !== "html") {
    report.note(node.origin, "raw-markup", `the PDF leaves out raw ${node.format}`);
    return "";
  }
  report.warning(node.origin, "raw-markup", "the PDF keeps only the text of raw HTML");
  return state.flow.text(textIn(node.value), state.font);
}

function textIn(html: string): string {
  let text = "";
  const pending: (Html.ChildNode | " ")[] = parseFragment(html).childNodes.reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node === " ") text += node;
    else if ("value" in node) text += node.value;
    else if ("childNodes" in node && !UNSEEN.has(node.tagName)) {
      const gap = STARTS_A_LINE.test(node.tagName) ? ([" "] as const) : [];
      for (const child of [...gap, ...node.childNodes, ...gap].reverse()) pending.push(child);
    }
  }
  return text;
}
