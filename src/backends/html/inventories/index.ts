/** The inventories through which Sphinx, Doxygen and bdoc projects link to this site's C++ names and labels. */
import { namesOf } from "../../../ast/inventory.js";
import type { Root } from "../../../ast/nodes.js";
import type { OutputFile } from "../../../plugin/types.js";
import type { Site } from "../site.js";
import { objectsInv } from "./objects-inv.js";
import { tagFile } from "./tag-file.js";

export function inventoryFiles(tree: Root, site: Site): OutputFile[] {
  const nodes = [...site.targets.values()].map(({ node }) => node);
  const declaresNames = nodes.some(({ defines }) => defines && defines.kind !== "library");
  const files: OutputFile[] = [];
  if (declaresNames || nodes.some(({ objects }) => objects))
    files.push({ path: "objects.inv", content: () => objectsInv(namesOf(tree), site) });
  if (declaresNames) files.push({ path: "doxygen.tag", content: () => tagFile(namesOf(tree)) });
  return files.filter(({ path }) => !site.copies.has(path));
}
