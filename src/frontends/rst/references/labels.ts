import type { Anchor, Block, IndexTerm } from "../../../ast/nodes.js";

interface Pending {
  markers: (Anchor | IndexTerm)[];
  roles: string[];
}

/** Holds targets, index entries and class names until the next block, to which they are attached. */
export class Labels {
  #pending: Pending = { markers: [], roles: [] };

  mark(marker: Anchor | IndexTerm): void {
    this.#pending.markers.push(marker);
  }

  addRole(role: string): void {
    this.#pending.roles.push(role);
  }

  take(): Pending {
    const taken = this.#pending;
    this.#pending = { markers: [], roles: [] };
    return taken;
  }

  /** Attaches labels to the first of `blocks`, or keeps them pending if that block is invisible. */
  attach(taken: Pending, blocks: Block[]): Block[] {
    const [block] = blocks;
    const { markers, roles } = taken;
    if (!block || block.type === "instruction" || block.type === "raw" || isPageBreak(block)) {
      for (const marker of this.#pending.markers) markers.push(marker);
      for (const role of this.#pending.roles) roles.push(role);
      this.#pending = taken;
      return blocks;
    }
    if (roles.length > 0) block.roles = (block.roles ?? []).concat(roles);
    // Put the markers in a section's title, so that they stay on its page.
    if (block.type === "section") block.title = [...markers, ...block.title];
    else if (block.id === undefined && markers.at(-1)?.type === "anchor") block.id = markers.pop()?.id;
    if (block.type === "section") return blocks;
    // In a caption, the markers become extra ids of the figure, table or listing.
    if (block.type !== "figure" && block.type !== "table" && block.type !== "listing") return [...markers, ...blocks];
    if (!block.title?.length) return [...markers, ...blocks];
    block.title = [...markers, ...block.title];
    return blocks;
  }
}

function isPageBreak(block: Block): boolean {
  return block.type === "thematicBreak" && block.pageBreak === true;
}
