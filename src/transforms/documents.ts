import type { Node, Root, Section } from "../ast/nodes.js";
import type { DocumentSettings, ProjectSettings } from "../plugin/settings.js";

/** Each document of the tree with its settings. */
export function documentsOf(tree: Root, settings: ProjectSettings): [Section, DocumentSettings][] {
  return settings.documents.flatMap((document, index) => {
    const section = tree.children[index];
    return section ? [[section, document]] : [];
  });
}

/** The settings of each document, by the document's section. */
export function settingsByDocument(tree: Root, settings: ProjectSettings): Map<Node | undefined, DocumentSettings> {
  return new Map(documentsOf(tree, settings));
}
