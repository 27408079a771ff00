import type { Content } from "../../../ast/content.js";
import { NUMBERING_BY_FIRST_LABEL } from "../../../ast/labels.js";
import type { Block, DefinitionItem, List, ListItem } from "../../../ast/nodes.js";
import { attribute, contains, type DomNode, type Element, isElement } from "../dom.js";
import type { Handler, State } from "../state.js";
import { division, indented } from "./blocks.js";
import { blocksOf, isEmpty, phraseOf } from "./flow.js";

/** A list item with any stray content that follows it, or the content before the first item. */
interface Part {
  element: Element;
  content: Content[];
}

function partsOf(list: Element, names: string[], state: State): [lead: Part, ...items: Part[]] {
  const parts: [Part, ...Part[]] = [{ element: list, content: [] }];
  const isItem = (node: DomNode): node is Element => isElement(node) && names.includes(node.tagName);
  const holdsItems = (node: DomNode): node is Element =>
    isElement(node) &&
    !/^(?:[dou]l|dir|menu)$/.test(node.tagName) &&
    node.childNodes.some((child) => isItem(child) || holdsItems(child));
  const add = (content: Content[]): void => {
    for (const node of content) parts.at(-1)?.content.push(node);
  };
  const visit = (node: DomNode): void => {
    if (state.omitted.has(node as Element)) add(state.one(node));
    else if (isItem(node)) parts.push({ element: node, content: [...state.anchorsAt(node), ...state.all(node)] });
    else if (holdsItems(node)) {
      add(state.anchorsAt(node));
      (node as Element).childNodes.forEach(visit);
    } else add(state.one(node));
  };
  list.childNodes.forEach(visit);
  return parts;
}

export const list: Handler = (element, state) => {
  const [lead, ...parts] = partsOf(element, ["li"], state);
  const items = parts.map(
    ({ element: item, content }, index): ListItem => ({
      type: "listItem",
      ordinal: element.tagName === "ol" && index > 0 ? integerIn(item, "value") : undefined,
      children: blocksOf(content),
      origin: state.originOf(item),
    }),
  );
  const before = indented(blocksOf(lead.content), element, state);
  if (items.every(({ children }) => children.every(isEmpty)))
    return [...before, ...items.flatMap(({ children }) => children)];
  const node: List = {
    type: "list",
    ordered: element.tagName === "ol",
    children: items,
    origin: state.originOf(element),
  };
  if (node.ordered) {
    node.start = integerIn(parts[0]?.element ?? element, "value") ?? integerIn(element, "start");
    node.reversed = attribute(element, "reversed") !== undefined || undefined;
    node.numbering = NUMBERING_BY_FIRST_LABEL.get(attribute(element, "type"));
  }
  return [...before, node];
};

function integerIn(element: Element, name: string): number | undefined {
  const value = Number.parseInt(attribute(element, name) ?? "", 10);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** Wraps an `<li>` that is outside any list in a bulleted list. */
export const strayItem: Handler = (element, state) =>
  list({ ...element, tagName: "ul", attrs: [], childNodes: [element] }, state);

export const definitionList: Handler = (element, state) => {
  if (!contains(element, ({ tagName }) => tagName === "dt"))
    return indented(blocksOf(division(element, state)), element, state);
  const [lead, ...parts] = partsOf(element, ["dt", "dd"], state);
  const items: DefinitionItem[] = [];
  for (const { element: part, content } of parts) {
    const origin = state.originOf(part);
    const [term, description] = part.tagName === "dt" ? splitTerm(blocksOf(content)) : [[], blocksOf(content)];
    const last = items.at(-1);
    const item: DefinitionItem = last && term.length === 0 ? last : { type: "definitionItem", children: [], origin };
    if (item !== last) items.push(item);
    if (term.length > 0) item.children.push({ type: "term", children: phraseOf(term), origin });
    if (description.length > 0) item.children.push({ type: "description", children: description, origin });
  }
  const children = items.filter((item) => item.children.length > 0);
  const before = blocksOf(lead.content);
  return children.length > 0
    ? [...before, { type: "definitionList", children, origin: state.originOf(element) }]
    : before;
};

/** A term is one line. Any further blocks inside an unclosed `<dt>` are its description. */
function splitTerm(blocks: Block[]): [term: Block[], description: Block[]] {
  const first = blocks.findIndex((block) => !isEmpty(block));
  const type = blocks[first]?.type;
  const end = type === "paragraph" || type === "heading" ? first + 1 : 0;
  return [blocks.slice(0, end), blocks.slice(end)];
}
