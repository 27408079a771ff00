/** The BoostBook stylesheets' addresses for a Doxygen reference. Pages named by id and by name alias each other. */
import type { BoostBookScheme } from "../../../ast/api-schemes.js";
import type { Item } from "../catalog.js";
import type { Scheme } from "./scheme.js";

const CLASS_MEMBER_ID = /^(class|struct|union)/;

export function boostBookScheme({ pageNames, referenceId, bare }: BoostBookScheme): Scheme {
  const prefix = referenceId ? `doxygen.${referenceId}.` : "doxygen.";
  return {
    bare,
    placeOf(item) {
      const [byId, ...others] = doxygenIdsOf(item).map((id) => prefix + id);
      if (byId === undefined) return { id: item.id };
      const [id, other] = pageNames === "ids" ? [byId, item.id] : [item.id, byId];
      // The stylesheets give no page to a function in a group, nor to one that says only `\overload`.
      const pageless =
        item.entity.kind === "function" && item.parent?.entity.kind === "group" ? [byId, ...others] : others;
      return {
        id,
        aliases: [other, ...others, ...(item.aliases ?? [])],
        inHeader: item.home === "page" ? pageless : [],
      };
    },
  };
}

/** The entity's Doxygen id, and those of the overloads that are documented with it. */
function doxygenIdsOf({ entity, scope }: Item): string[] {
  const { doxygenId } = entity;
  if (doxygenId === undefined || entity.kind === "namespace") return [];
  // Doxygen may repeat a base's members in a derived class, with the same ids.
  const owner = scope?.entity.kind === "class" ? scope.entity.doxygenId : undefined;
  if (owner && entity.kind !== "class" && CLASS_MEMBER_ID.test(doxygenId) && !doxygenId.startsWith(owner)) return [];
  const joined = entity.kind === "function" ? entity.signatures.flatMap((signature) => signature.doxygenId ?? []) : [];
  return [doxygenId, ...joined];
}
