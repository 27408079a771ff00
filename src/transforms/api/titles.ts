import type { Entity } from "../../ast/api.js";
import type { Inline } from "../../ast/nodes.js";
import { NodeMaker } from "../node-maker.js";
import { isConcept, ownName } from "./catalog.js";

const CLASS_NOUNS = { class: "Class", struct: "Struct", union: "Union" };

/** The title of an entity's page: "Class template `variant`". */
export function titleOf(entity: Entity): Inline[] {
  const make = new NodeMaker(entity.origin);
  return make.inlines([`${nounFor(entity)} `, make.code(ownName(entity))]);
}

function nounFor(entity: Entity): string {
  switch (entity.kind) {
    case "class":
      return CLASS_NOUNS[entity.key] + (entity.template?.length ? " template" : "");
    case "function":
      return entity.signatures.length === 1 && entity.signatures[0]?.template ? "Function template" : "Function";
    case "namespace":
      return "Namespace";
    case "typedef":
      return "Type definition";
    case "enum":
      return "Type";
    case "macro":
      return "Macro";
    case "variable":
      return isConcept(entity) ? "Concept" : "Global";
    default:
      return "Global";
  }
}
