/** What BoostBook adds to DocBook for a C++ reference. */
import type { Block } from "../../../ast/nodes.js";
import { childElements, type XmlElement } from "../../../xml/nodes.js";
import { conceptList } from "../concepts/index.js";
import { section } from "../lowering/sections.js";
import { forEachOf, type HandlerTable, type Lowering } from "../lowering/state.js";
import { ENTITY_ELEMENTS, entity } from "./entities.js";
import { names } from "./names.js";
import { testsuite } from "./testsuite.js";

/**
 * Adapts a reference, written or generated, to its position. Inside another reference it has no section of its own.
 * Otherwise, if it has no id, it is named after its library.
 */
export function placeReference(blocks: Block[], state: Lowering): Block[] {
  const around = state.ancestors.slice(0, -1);
  const nested = around.some(({ name }) => name === "library-reference");
  const library = around.findLast(({ name }) => name === "library")?.attributes.id;
  return blocks.flatMap((block) => {
    if (block.type !== "section") return [block];
    if (nested && block.apiScheme?.name === "boostbook")
      return [{ ...block, id: undefined, apiScheme: { ...block.apiScheme, bare: true } }];
    return nested ? block.children : [{ ...block, id: block.id ?? (library && `${library}.reference`) }];
  });
}

function libraryReference(element: XmlElement, state: Lowering): Block[] {
  const reference = section(element, state, "section", "Reference");
  const start = reference.children.findLastIndex(({ type }) => type === "documentInfo") + 1;
  reference.children.splice(start, 0, ...conceptList(element, state));
  return placeReference([reference], state);
}

/** A header with nothing in it gets no section. Doxygen's output is full of them. */
function header(element: XmlElement, state: Lowering): Block[] {
  return childElements(element).length > 0 ? [entity(element, state)] : [];
}

export const api: HandlerTable = {
  // Outside an entity, `function` is DocBook's element for a function's name.
  ...forEachOf(ENTITY_ELEMENTS.filter((name) => name !== "function").join(" "), entity),
  ...names,
  "library-reference": libraryReference,
  header,
  testsuite,
};
