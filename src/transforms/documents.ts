import type { Root, Section } from "../ast/nodes.js";
import type { DocumentSettings, ProjectSettings } from "../plugin/settings.js";

/** Each document of the tree with its settings. */
export function documentsOf(tree: Root, settings: ProjectSettings): [Section, DocumentSettings][] {
  return settings.documents.flatMap((document, index) => {
    const section = tree.children[index];
    return section ? [[section, document]] : [];
  });
}

/** A stylesheet parameter that holds a number or a switch. */
export function numberParam(document: DocumentSettings, name: string, fallback: number): number {
  const value = document.params[name]?.replace(/^["']|["']$/g, "").trim();
  if (!value) return fallback;
  if (value === "true" || value === "false") return Number(value === "true");
  return Number.isNaN(Number(value)) ? fallback : Number(value);
}
