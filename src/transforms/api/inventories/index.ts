/** Links to other sites' documentation through their Doxygen tag files and Sphinx inventories. */
import { posix } from "node:path";
import type { NameReference } from "../../../ast/api.js";
import type { CrossReference, Inline, Root } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { isRelativeUrl } from "../../../ast/urls.js";
import { rewrite, walk } from "../../../ast/walk.js";
import type { DocumentSettings, Inventory } from "../../../plugin/settings.js";
import type { Pass } from "../../../plugin/types.js";
import { decode } from "../../../source/decode.js";
import { SourceFile } from "../../../source/file.js";
import type { SourceReader } from "../../../source/reader.js";
import { documentsOf } from "../../documents.js";
import { definitionsIn, isLink } from "../name-links.js";
import { NameTable } from "../name-table.js";
import type { InventoryEntry } from "./entry.js";
import { isObjectsInv, readObjectsInv } from "./objects-inv.js";
import { readTagFile } from "./tag-file.js";

/** Resolves against the inventories each link that has no target in the project. */
export const inventoryLinks: Pass =
  ({ settings, files }) =>
  (tree) => {
    const ownNames = definitionsIn(tree);
    const ownTargets = targetsIn(tree);
    for (const [section, document] of documentsOf(tree, settings)) {
      const external = new ExternalTargets(document, files);
      rewrite(section, (node, ancestors) => {
        const isUnresolved =
          (node.type === "nameReference" && ownNames.find(node).length === 0) ||
          (node.type === "crossReference" && !ownTargets.has(node.target));
        return isUnresolved && !ancestors.some(isLink) ? external.linkFor(node) : undefined;
      });
    }
  };

/** All ids, and all C++ names at each level of qualification: `a::b::c`, `b::c`, `c`. */
function targetsIn(tree: Root): Set<string> {
  const targets = new Set<string>();
  walk(tree, ({ id, defines }) => {
    if (id !== undefined) targets.add(id);
    const parts = defines?.name.split("::") ?? [];
    for (const start of parts.keys()) targets.add(parts.slice(start).join("::"));
  });
  return targets;
}

class ExternalTargets {
  readonly #names = new NameTable<string>();
  readonly #byKey = new Map<string | undefined, string>();
  readonly #labels = new Map<string, { url: string; title: string }>();

  constructor({ inventories = [], folder }: DocumentSettings, files: SourceReader) {
    for (const inventory of inventories) {
      const base = isRelativeUrl(inventory.url) ? posix.join(folder, inventory.url) : inventory.url;
      for (const entry of entriesIn(inventory, files)) {
        this.#add(entry, isRelativeUrl(entry.url) ? `${base.replace(/\/$/, "")}/${entry.url}` : entry.url);
      }
    }
  }

  linkFor(node: NameReference | CrossReference): Inline[] | undefined {
    const { id, origin } = node;
    const query = node.type === "nameReference" ? node : { kind: "class" as const, name: node.target, key: undefined };
    const label = node.type === "crossReference" ? this.#labels.get(node.target.toLowerCase()) : undefined;
    const url = (query.key && this.#byKey.get(query.key)) || this.#names.find(query)[0] || label?.url;
    const children = node.children.length > 0 ? node.children : [text(label?.title ?? query.name, origin)];
    return url ? [{ type: "link", id, url, children, origin }] : undefined;
  }

  #add(entry: InventoryEntry, url: string): void {
    if ("defines" in entry) {
      this.#names.add(entry.defines, url);
      this.#byKey.set(entry.defines.key, url);
    } else if (!this.#labels.has(entry.label.toLowerCase())) {
      this.#labels.set(entry.label.toLowerCase(), { url, title: entry.title });
    }
  }
}

function entriesIn({ file, origin }: Inventory, files: SourceReader): InventoryEntry[] {
  const bytes = files.consult(file, origin);
  if (!bytes) return [];
  return isObjectsInv(bytes) ? readObjectsInv(bytes, file) : readTagFile(new SourceFile(file, decode(bytes).text));
}
