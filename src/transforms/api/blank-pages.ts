/**
 * To keep a reference out of BoostBook's tables of contents, authors nest it in dummy sections titled "This page
 * intentionally left blank". bdoc shows those sections, so it merges them into one page titled "All declarations".
 */
import type { Section } from "../../ast/nodes.js";
import { subsectionsOf } from "../../ast/outline.js";
import { plainText, text } from "../../ast/text.js";

const BLANK_TITLE = /\bintentionally (left )?blank\b/i;

export function nameBlankPages(parent: Section): void {
  parent.children = parent.children.map((child) => {
    if (child.type !== "section" || child.apiScheme) return child;
    nameBlankPages(child);
    if (!BLANK_TITLE.test(plainText(child.title)) || !holdsReference(child)) return child;
    const [inner, other] = child.children;
    if (inner?.type !== "section" || inner.apiScheme || other)
      return { ...child, title: [text("All declarations", child.origin)] };
    const otherIds = [...(inner.paging?.otherIds ?? []), ...(child.id ? [child.id] : [])];
    if (child.id) inner.children.unshift({ type: "anchor", id: child.id, origin: child.origin });
    return { ...inner, paging: { ...inner.paging, ownPage: true, otherIds } };
  });
}

function holdsReference(section: Section): boolean {
  return section.apiScheme !== undefined || subsectionsOf(section).some(holdsReference);
}
