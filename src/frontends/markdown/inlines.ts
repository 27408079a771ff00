import type { Paragraph, Parents, PhrasingContent } from "mdast";
import type { Inline } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { percentDecoded } from "../../ast/urls.js";
import type { Origin } from "../../source/origin.js";
import { withInlineMarks } from "./dialects/inline-marks.js";
import { html, withKnownTags } from "./html.js";
import type { State } from "./state.js";

export function inlinesIn(parent: Parents & { children: PhrasingContent[] }, state: State, around?: Origin): Inline[] {
  const origin = state.originOf(parent, around);
  const merged: Inline[] = [];
  for (const node of parent.children.flatMap((child) => inline(child, state.originOf(child, origin), state))) {
    const last = merged.at(-1);
    if (node.type === "text" && last?.type === "text") last.value += node.value;
    else merged.push(node);
  }
  return withKnownTags(state.host ? withInlineMarks(merged, state) : merged);
}

export function footnoteId(label: string): string {
  return `fn-${label.replace(/\s+/g, "-")}`;
}

function inline(node: PhrasingContent, origin: Origin, state: State): Inline[] {
  switch (node.type) {
    case "text":
      return [text(node.value, origin)];
    case "emphasis":
    case "strong":
    case "delete":
      return [{ type: node.type, children: inlinesIn(node, state), origin }];
    case "inlineCode":
      return [{ type: "inlineCode", children: [text(node.value, origin)], origin }];
    case "inlineMath":
      // GitHub allows backticks around a formula, to protect it from other Markdown parsers.
      return [{ type: "inlineMath", value: node.value.replace(/^`(.*)`$/s, "$1"), origin }];
    case "break":
      return [{ type: "break", origin }];
    case "link":
    case "linkReference":
      return [link(urlOf(node, state), inlinesIn(node, state, origin), origin)];
    case "image":
    case "imageReference":
      return [{ type: "image", url: urlOf(node, state), alt: node.alt ?? undefined, origin }];
    case "footnoteReference":
      return [{ type: "footnoteReference", target: footnoteId(node.identifier), origin }];
    case "html":
      return html(node.value, origin, state);
    default: {
      const foreign = state.unknown(node, origin);
      return foreign.children ? inlinesIn(foreign as Paragraph, state, origin) : [text(foreign.value ?? "", origin)];
    }
  }
}

function urlOf(node: { url: string } | { identifier: string }, state: State): string {
  return "url" in node ? node.url : (state.definitions.get(node.identifier)?.url ?? "");
}

/** A fragment alone names an id, a C++ name or a concept, in any document. */
function link(url: string, children: Inline[], origin: Origin): Inline {
  return /^#./.test(url)
    ? { type: "crossReference", target: percentDecoded(url.slice(1)), children, origin }
    : { type: "link", url, children, origin };
}
