import type { ApiScheme } from "../../../ast/api-schemes.js";
import { boostBookScheme } from "./boostbook.js";
import { doccaScheme } from "./docca.js";
import { doxygenScheme } from "./doxygen.js";
import { mrDocsScheme } from "./mrdocs.js";
import type { Reference, Scheme } from "./scheme.js";

export function schemeFor(settings: ApiScheme, reference: Reference): Scheme {
  switch (settings.name) {
    case "boostbook":
      return boostBookScheme(settings);
    case "doxygen":
      return doxygenScheme(settings, reference);
    case "docca":
      return doccaScheme(settings, reference);
    case "mrdocs":
      return mrDocsScheme(settings, reference);
  }
}
