import type { Block, Callout, DefinitionItem, DefinitionList, List, ListItem } from "../../ast/nodes.js";
import { contentOf } from "./blocks.js";
import { titledFields } from "./fields.js";
import type { Passage, State } from "./state.js";
import type { AdocBlock, AdocDefinitionItem } from "./tree.js";

const NUMBERINGS = new Map<string | null, List["numbering"]>([
  ["loweralpha", "lower-alpha"],
  ["upperalpha", "upper-alpha"],
  ["lowerroman", "lower-roman"],
  ["upperroman", "upper-roman"],
]);

/** Unmarked list styles. Many Boost reference pages use them only to group blocks. */
const UNMARKED = new Set<string | null>(["none", "no-bullet", "unstyled"]);

const DEFINITION_KINDS = new Map<string | null, DefinitionList["kind"]>([
  ["horizontal", "fields"],
  ["qanda", "questions"],
]);

async function itemFields(item: AdocBlock, state: State) {
  const passage = state.enter(item);
  return { origin: passage.origin, children: await contentOf(item, passage, state) };
}

export async function list(block: AdocBlock, { origin }: Passage, state: State): Promise<Block[]> {
  const fields = titledFields(block, origin, state);
  const children: ListItem[] = [];
  for (const item of block.blocks) {
    const checked = "checkbox" in item.attributes ? "checked" in item.attributes : undefined;
    children.push({ type: "listItem", checked, ...(await itemFields(item, state)) });
  }
  if (block.context === "ulist" && UNMARKED.has(block.style))
    return [{ type: "division", ...fields, children: children.flatMap((item) => item.children) }];
  const first = Number(block.attributes.start);
  const ordered = block.context === "olist";
  const reversed = (ordered && "reversed-option" in block.attributes) || undefined;
  const start = Number.isInteger(first) && (first !== 1 || reversed) ? first : undefined;
  const numbering = NUMBERINGS.get(block.style);
  return [{ type: "list", ordered, start, reversed, numbering, ...fields, children }];
}

export async function definitionList(block: AdocBlock, { origin }: Passage, state: State): Promise<Block[]> {
  const fields = titledFields(block, origin, state);
  const items: DefinitionItem[] = [];
  for (const [terms, description] of block.blocks as unknown as AdocDefinitionItem[]) {
    const children: DefinitionItem["children"] = [];
    for (const term of terms) {
      const passage = state.enter(term);
      children.push({ type: "term", children: await state.inlines(term, passage), origin: passage.origin });
    }
    if (description) children.push({ type: "description", ...(await itemFields(description, state)) });
    items.push({ type: "definitionItem", children, origin: children[0]?.origin ?? origin });
  }
  return [{ type: "definitionList", kind: DEFINITION_KINDS.get(block.style), ...fields, children: items }];
}

/** Links each item to the marks with its number in the listings since the previous callout list. */
export async function calloutList(block: AdocBlock, { origin }: Passage, state: State): Promise<Block[]> {
  const fields = titledFields(block, origin, state);
  const marks = state.calloutMarks.splice(0);
  const prefix = `CO${++state.calloutLists}`;
  const children: Callout[] = [];
  for (const item of block.blocks) {
    const label = `${children.length + 1}`;
    children.push({ type: "callout", label, id: `${prefix}-note-${label}`, ...(await itemFields(item, state)) });
  }
  for (const [index, mark] of marks.entries()) {
    const callout = children[Number(mark.label) - 1];
    if (!callout) continue;
    mark.id = `${prefix}-${index + 1}`;
    mark.target = callout.id;
    callout.mark ??= mark.id;
  }
  return [{ type: "calloutList", ...fields, children }];
}
