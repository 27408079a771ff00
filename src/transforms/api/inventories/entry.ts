import type { Definition } from "../../../ast/nodes.js";

/** Something that another site documents: a C++ name, or a label that authors link to. */
export type InventoryEntry = { url: string } & ({ defines: Definition } | { label: string; title: string });
