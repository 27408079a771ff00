/** The pages of cppreference.com for the names in `std`. */

import { readFileSync } from "node:fs";
import { once } from "../../../util/once.js";
import { shippedFile } from "../../../util/paths.js";

const CPPREFERENCE = "https://en.cppreference.com/w/cpp/";

const standardPages = once(readPages);

/** `name` is without `std::`. A trait's `_t` and `_v` forms are on the trait's page. */
export function standardUrl(name: string): string | undefined {
  const pages = standardPages();
  const trait = pages.get(name.replace(/_[tv]$/, ""));
  const page = pages.get(name) ?? (trait?.startsWith("types/") ? trait : undefined);
  return page && CPPREFERENCE + page;
}

function readPages(): Map<string, string> {
  const table = new Map<string, string>();
  for (const entry of readFileSync(shippedFile("data", "standard-names.txt"), "utf8").split(/\n(?! )/)) {
    const [path = "", ...names] = entry.trim().split(/\s+/);
    if (path.startsWith("#")) continue;
    const scope = names[0]?.startsWith("[") ? `${names.shift()?.slice(1, -1)}::` : "";
    for (const name of names) table.set(scope + name, path.endsWith("=") ? path.slice(0, -1) : `${path}/${name}`);
  }
  return table;
}
