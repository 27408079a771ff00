/** Messages for sections that have no `[endsect]`. */
import path from "node:path";
import type { XmlNode } from "../../../xml/nodes.js";
import type { State } from "../state.js";
import { closeSection } from "./sections.js";

/** At the end of a template or a document, closes the sections that it opened, with a message for each. */
export function closeSectionsLeftOpen(state: State, severity: "error" | "warning", message: string): void {
  while (state.sections.length > state.outerSections) {
    const open = closeSection(state);
    if (open) state.report[severity](open.section.origin, "unmatched-section", message);
  }
}

/**
 * Closes the sections that are open at the end of a document. A section may end in another file, so those that their
 * file left open are blamed first: each used up an `[endsect]` meant for an enclosing section.
 */
export function closeDocumentsSections(state: State, unended: State["unended"]): void {
  for (const { origin } of unended) {
    if (state.sections.length <= state.outerSections) break;
    closeSection(state);
    const message = `${path.basename(origin.file)} ends with this section open: it, or one inside it, has no [endsect]`;
    state.report.warning(origin, "unmatched-section", message);
    state.misnestedFrom ??= origin;
  }
  closeSectionsLeftOpen(state, "warning", "this section has no [endsect]");
}

/** Returns each id with one parent name removed, in every way. An unclosed section adds its name to later ids. */
export function idsOneLevelUp(nodes: readonly XmlNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.type !== "element") return [];
    const parts = node.attributes.id?.split(".") ?? [];
    const own = parts.slice(0, -1).map((_, index) => parts.toSpliced(index, 1).join("."));
    return [...own, ...idsOneLevelUp(node.children)];
  });
}
