/** The BoostBook stylesheets' addresses for a reference from Doxygen. Each way of naming pages redirects to the other. */
import type { BoostBookScheme } from "../../../ast/api-schemes.js";
import { pathOfId } from "../../pages.js";
import type { Reference, Scheme } from "./scheme.js";

export function boostBookScheme({ pageNames }: BoostBookScheme, { section }: Reference): Scheme {
  return {
    placeOf({ id: byName, entity: { kind, doxygenId } }) {
      if (doxygenId === undefined || kind === "namespace") return { id: byName };
      const byId = `doxygen.${section.id}.${doxygenId}`;
      const [id, other] = pageNames === "ids" ? [byId, byName] : [byName, byId];
      return { id, aliases: [other], redirects: [`${pathOfId(other)}.html`] };
    },
  };
}
