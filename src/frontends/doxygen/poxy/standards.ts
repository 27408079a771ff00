import { readFileSync } from "node:fs";
import { shippedFile } from "../../../util/paths.js";

/** `__cplusplus` and the feature-test macros of a C++ standard, by name. `standard` is a year, such as 17 or 2017. */
export function standardMacros(standard: number): Record<string, string> {
  const year = standard >= 100 ? standard : standard + (standard >= 98 ? 1900 : 2000);
  const entries = readFileSync(shippedFile("data", "feature-test-macros.txt"), "utf8").split(/\n(?! )/);
  const macros = entries.filter((entry) => Number.parseInt(entry, 10) <= year).join(" ");
  return Object.fromEntries([...macros.matchAll(/(\w+)=(\w+)/g)].map(([, name, value]) => [name, value]));
}
