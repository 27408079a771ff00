/** The files through which projects that use Sphinx, Doxygen or bdoc link to this site's C++ names. */
import { namesOf } from "../../../ast/inventory.js";
import type { Root } from "../../../ast/nodes.js";
import type { OutputFile } from "../../../plugin/types.js";
import type { Site } from "../site.js";
import { objectsInv } from "./objects-inv.js";
import { tagFile } from "./tag-file.js";

export function inventoryFiles(tree: Root, site: Site): OutputFile[] {
  const declaresNames = [...site.targets.values()].some(({ node }) => node.defines && node.defines.kind !== "library");
  const files = [
    { path: "objects.inv", content: () => objectsInv(namesOf(tree), site) },
    { path: "doxygen.tag", content: () => tagFile(namesOf(tree)) },
  ];
  return declaresNames ? files.filter(({ path }) => !site.copies.has(path)) : [];
}
