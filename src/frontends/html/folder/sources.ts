/** A page that has a source file is rebuilt from it, and keeps its old anchors so that existing links work. */
import type { Section } from "../../../ast/nodes.js";
import { plainText } from "../../../ast/text.js";
import { collect, walk } from "../../../ast/walk.js";

/** Adds each anchor of the old page to the section with the same title, or else to the last section that matched. */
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
  // The result is one page, so its sections must not start pages of their own.
  for (const section of sections) section.paging = undefined;
  return built;
}

function keyOf({ title }: Section): string {
  return plainText(title)
    .toLowerCase()
    .replace(/^[\d.\s]+|[^\p{L}\p{N}]+/gu, "");
}
