/** Sets the C++ name that each entry defines, and its relations to the manual's concepts. */
import type { Definition, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { plainText } from "../../../ast/text.js";
import { collect } from "../../../ast/walk.js";
import type { Entry } from "./plan.js";

const RELATIONS = new Map<string, "refines" | "models" | "modelOf">([
  ["refinement of", "refines"],
  ["models", "models"],
  ["model of", "modelOf"],
]);

export function defineEntries(sections: ReadonlyMap<Entry, Section>, namespace: string): void {
  const byId = new Map<string | undefined, Definition>();
  for (const [entry, section] of sections) {
    section.defines = definitionOf(entry, namespace);
    if (section.defines) byId.set(section.id, section.defines);
  }
  for (const section of sections.values()) {
    for (const part of subsectionsOf(section)) {
      const relation = RELATIONS.get(plainText(part.title).toLowerCase());
      if (!relation || !section.defines) continue;
      const linked = collect(part, "crossReference").flatMap(({ target }) => byId.get(target) ?? []);
      const names = linked
        .filter(({ kind }) => (kind === "concept") === (relation !== "models"))
        .map(({ name }) => name);
      if (names.length > 0) section.defines[relation] = [...new Set(names)];
    }
  }
}

/** Guesses a library's namespace from its most included header folder: `acme/io/` gives `acme::io::`. */
export function namespaceOf(entries: Iterable<Entry>): string {
  const counts = new Map<string, number>();
  for (const { source } of entries) {
    for (const [, folder = ""] of source.text.matchAll(/#include <((?:\w+\/){1,2})/g)) {
      counts.set(folder, (counts.get(folder) ?? 0) + 1);
    }
  }
  const [commonest] = [...counts].sort(([, a], [, b]) => b - a);
  return commonest?.[0].replaceAll("/", "::") ?? "";
}

function definitionOf({ name, isConcept }: Entry, namespace: string): Definition | undefined {
  if (isConcept) return { kind: "concept", name };
  if (!/^[a-zA-Z]\w*$/.test(name)) return undefined;
  return name === name.toUpperCase() ? { kind: "macro", name } : { kind: "class", name: namespace + name };
}
