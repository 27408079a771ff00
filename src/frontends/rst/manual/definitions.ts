/** What each entry documents, and how it stands to the manual's concepts. */
import type { Definition, Section } from "../../../ast/nodes.js";
import { subsectionsOf } from "../../../ast/outline.js";
import { plainText, textOf } from "../../../ast/text.js";
import { collect } from "../../../ast/walk.js";
import type { Entry } from "./plan.js";

const RELATIONS = new Map<string, "refines" | "models" | "modelOf">([
  ["refinement of", "refines"],
  ["models", "models"],
  ["model of", "modelOf"],
]);

export function defineEntries(sections: ReadonlyMap<Entry, Section>): void {
  const byId = new Map<string | undefined, Definition>();
  for (const [entry, section] of sections) {
    section.defines = definitionOf(entry, section);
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

function definitionOf({ name, isConcept }: Entry, section: Section): Definition | undefined {
  if (isConcept) return { kind: "concept", name };
  if (!/^[a-zA-Z]\w*$/.test(name)) return undefined;
  if (name === name.toUpperCase()) return { kind: "macro", name };
  // A library's namespaces follow its folders: `boost/mpl/next.hpp` declares `boost::mpl::next`.
  const folders = /#include <((?:\w+\/)+)/.exec(textOf(collect(section, "listing")))?.[1] ?? "";
  return { kind: "class", name: folders.split("/", 2).filter(Boolean).concat(name).join("::") };
}
