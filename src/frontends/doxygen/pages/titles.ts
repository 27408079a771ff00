/** Doxygen before 1.10 turns the Markdown in a heading into HTML, and leaves that in its XML as text. */
import type { Inline } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import type { Origin } from "../../../source/origin.js";

const TAGGED = /<(tt|code|b|strong|em|i|a)(?: href="([^"]*)"[^>]*)?>(.*?)<\/\1>/;
/** In the text of an unresolved link, Doxygen leaves the Markdown itself. */
const BACKQUOTED = /`([^`]+)`/g;
const TYPES = {
  tt: "inlineCode",
  code: "inlineCode",
  b: "strong",
  strong: "strong",
  em: "emphasis",
  i: "emphasis",
} as const;

export function withTagsRead(title: readonly Inline[]): Inline[] {
  return title.flatMap((node) =>
    node.type === "text" ? inlinesOf(node.value.replace(BACKQUOTED, "<tt>$1</tt>"), node.origin) : node,
  );
}

function inlinesOf(html: string, origin: Origin): Inline[] {
  const match = TAGGED.exec(html);
  if (!match) return html === "" ? [] : [text(html, origin)];
  const [whole, tag, url = "", inside = ""] = match;
  const children = inlinesOf(inside, origin);
  const node: Inline =
    tag === "a"
      ? { type: "link", url, children, origin }
      : { type: TYPES[tag as keyof typeof TYPES], children, origin };
  return [
    ...inlinesOf(html.slice(0, match.index), origin),
    node,
    ...inlinesOf(html.slice(match.index + whole.length), origin),
  ];
}
