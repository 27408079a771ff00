import type { ApiScheme } from "../../../ast/api-schemes.js";
import { boostBookScheme } from "./boostbook.js";
import type { Reference, Scheme } from "./scheme.js";

export function schemeFor(settings: ApiScheme, _reference: Reference): Scheme {
  switch (settings.name) {
    case "boostbook":
      return boostBookScheme(settings);
  }
}
