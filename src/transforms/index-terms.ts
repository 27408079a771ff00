/** What goes into a document's indexes: the author's index terms, and the C++ names that it documents. */
import { declarationsOf } from "../ast/declarations.js";
import { scopeAndName } from "../ast/inventory.js";
import type { Definition, IndexTerm, Node, Section } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";

/** An index term and its location. */
export interface Occurrence extends Omit<IndexTerm, "type"> {
  section: Section;
  /** The node to link to. An index term has no id until an index needs one. */
  target: Node;
  /** The qualified name of an API entity, which makes better link text than the section's title. */
  qualified?: string;
}

/** The category names of Boost's AutoIndex, which documents use to select an index. */
const CATEGORIES: Partial<Record<Definition["kind"], string>> = {
  class: "class_name",
  function: "function_name",
  method: "function_name",
  type: "typedef_name",
  enum: "enum_name",
  macro: "macro_name",
};

/** A macro name, optionally after `-D`. Macros are seldom defined in the docs, so they are found by their spelling. */
const MACRO = /(?<=^|-D|[^\w-])[A-Z][A-Z\d]*(?:_[A-Z\d]+){2,}\b/g;

const CONSTRUCTOR_OR_DESTRUCTOR = /\b(\w+)(<.*>)?::~?\1$/;
const TEMPLATE_ARGUMENTS = /(?<!operator<?)<.*/s;

export function occurrencesIn(document: Section): Occurrence[] {
  const found: Occurrence[] = [];
  walk(document, (node, ancestors) => {
    const names = cppNamesAt(node, ancestors);
    if (names.length === 0 && node.type !== "indexTerm") return;
    const section = [...ancestors, node].findLast((each) => each.type === "section") ?? document;
    if (node.type === "indexTerm") found.push({ ...node, section, target: node });
    for (const { kind, name } of names) {
      const target = node.defines ? node : section;
      const qualified = node.defines?.name.includes("::") ? node.defines.name : undefined;
      found.push({ terms: [name], category: CATEGORIES[kind], section, target, qualified, origin: node.origin });
    }
  });
  return found;
}

function cppNamesAt(node: Node, ancestors: readonly Node[]): Definition[] {
  if (node.defines && CONSTRUCTOR_OR_DESTRUCTOR.test(node.defines.name) && node.defines.kind === "method") return [];
  if (node.defines)
    return [{ kind: node.defines.kind, name: scopeAndName(node.defines.name)[1].replace(TEMPLATE_ARGUMENTS, "") }];
  if (node.type === "listing") {
    return node.lang === "cpp" && !node.kind && !node.importedFrom ? declarationsOf(node) : [];
  }
  const macros = node.type === "text" && node.value.includes("_") ? node.value.match(MACRO) : null;
  if (!macros || ancestors.some(({ type }) => type === "listing")) return [];
  return macros.map((name) => ({ kind: "macro", name }));
}
