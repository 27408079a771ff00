/** Authors' tables of contents and lists of titles. An empty, untitled one is dropped, since bdoc adds its own. */
import { asBlocks } from "../../../ast/content.js";
import type { Block, Inline, ListItem } from "../../../ast/nodes.js";
import { childElements, type XmlElement } from "../../../xml/nodes.js";
import { forEachOf, type HandlerTable, type Lowering } from "./state.js";

const ENTRY = /^(tocentry|tocfront|tocback|lotentry)$/;
const LEVEL = /^(tocpart|tocchap|toclevel[1-5]|tocdiv)$/;

function contents(element: XmlElement, state: Lowering): Block[] {
  const { name, origin } = element;
  const children = itemsOf(element, state);
  if (children.length > 0) return [{ type: "list", ordered: false, title: state.title(element), children, origin }];
  const title = name === "toc" ? state.title(element) : undefined;
  return title ? [{ type: "contents", title, children: [], origin }] : [];
}

/** A level's entries. Its nested levels become a list under the last entry. */
function itemsOf(parent: XmlElement, state: Lowering): ListItem[] {
  const items: ListItem[] = [];
  const nested: ListItem[] = [];
  for (const child of childElements(parent)) {
    const { name, attributes, origin } = child;
    if (LEVEL.test(name)) (LEVEL.test(parent.name) && items.length > 0 ? nested : items).push(...itemsOf(child, state));
    if (!ENTRY.test(name)) continue;
    const words = state.phrase(child);
    const target = attributes.linkend;
    const entry: Inline[] = target ? [{ type: "crossReference", target, children: words, origin }] : words;
    items.push({ type: "listItem", children: asBlocks(entry), origin });
  }
  if (nested.length > 0)
    items.at(-1)?.children.push({ type: "list", ordered: false, children: nested, origin: parent.origin });
  return items;
}

export const contentsLists: HandlerTable = forEachOf("toc lot tocchap", contents);
