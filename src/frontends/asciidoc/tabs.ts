/** `[tabs]` around a description list, as `@asciidoctor/tabs` reads it, and with the ids that it gives. */
import { Section } from "@asciidoctor/core";
import type { Block, Division } from "../../ast/nodes.js";
import { blocksIn, contentOf } from "./blocks.js";
import { titledFields } from "./fields.js";
import type { Passage, State } from "./state.js";
import type { AdocBlock, AdocDefinitionItem } from "./tree.js";

export async function tabs(block: AdocBlock, { origin }: Passage, state: State): Promise<Block[]> {
  const fields = titledFields(block, origin, state);
  const [list, other] = block.blocks;
  if (list?.context !== "dlist" || other) {
    state.context.report.warning(origin, "asciidoc", "a tabs block must hold one description list, and nothing else");
    return [{ type: "division", ...fields, children: await blocksIn(block, state) }];
  }
  const { attributes } = block.document;
  const id = fields.id ?? idFor(`tabs ${state.tabSets + 1}`, attributes);
  state.tabSets += 1;
  const children: Division[] = [];
  const catalog = { refs: {} as Record<string, true> };
  for (const [terms, description] of list.blocks as unknown as AdocDefinitionItem[]) {
    const tab: Division = { type: "division", roles: ["tab"], title: [], children: [], origin };
    for (const term of terms) {
      const passage = state.enter(term);
      const name = idFor(term.text ?? "", { ...attributes, idprefix: id + (attributes.idseparator ?? "_") }, catalog);
      catalog.refs[name] = true;
      if (tab.id) tab.title?.push({ type: "text", value: ", ", origin });
      tab.title?.push({ type: "anchor", id: name, origin }, ...(await state.inlines(term, passage)));
      tab.id ??= `${name}--panel`;
    }
    if (description) tab.children = await contentOf(description, state.enter(description), state);
    children.push(tab);
  }
  const wantsSync = "sync-option" in block.attributes || "tabs-sync-option" in attributes;
  const sync = wantsSync && !("nosync-option" in block.attributes) ? ["sync"] : [];
  return [{ type: "division", ...fields, id, roles: ["tabs", ...sync, ...block.roles], children }];
}

function idFor(words: string, attributes: AdocBlock["attributes"], catalog = {}): string {
  return Section.generateId(words, { attributes, catalog } as never);
}
