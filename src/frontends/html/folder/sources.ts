/** A page that has a source is built from that, and keeps the anchors that the web knows it by. */
import type { Section } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { collect, walk } from "../../../ast/walk.js";

/** Each anchor of the old page goes to the section of the same title, or else to the last one that had a match. */
export function withAnchorsOf(old: Section, built: Section): Section {
  const ids = new Set<string | undefined>();
  walk(built, ({ id }) => ids.add(id));
  const sections = collect(built, "section");
  let position = 0;
  walk(old, (node) => {
    if (node.type === "section" && node !== old) {
      const match = sections.findIndex((section, index) => index > position && keyOf(section) === keyOf(node));
      position = Math.max(match, position);
    }
    const section = sections[position];
    if (node.id === undefined || ids.has(node.id) || !section) return;
    if (section.id === undefined) section.id = node.id;
    else section.title.unshift({ type: "anchor", id: node.id, origin: section.origin });
  });
  // Its parts don't start pages here, whatever they would in a book of their own.
  for (const section of sections) section.paging = undefined;
  return built;
}

function keyOf({ title }: Section): string {
  return plainText(title)
    .toLowerCase()
    .replace(/^[\d.\s]+|[^\p{L}\p{N}]+/gu, "");
}
