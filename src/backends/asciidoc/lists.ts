import type { Block, CalloutList, DefinitionList, List, Node } from "../../ast/nodes.js";
import { blocksOf, isList, openBlock, withMarkersPlaced } from "./blocks.js";
import { guardLines } from "./escape.js";
import { headed } from "./header.js";
import { oneLine, prose } from "./inlines.js";
import type { State } from "./state.js";

const TERM_MARKERS = ["::", ":::", "::::", ";;"];

/** Returns anchors for the ids of nodes that can't have an id in AsciiDoc, such as list items and table rows. */
export function anchorsFor(...parts: Node[]) {
  return parts.flatMap(({ id, origin }) => (id === undefined ? [] : [{ type: "anchor", id, origin } as const]));
}

export function list(node: List, state: State): string[] {
  const sign = node.ordered ? "." : "*";
  const marker = sign.repeat(1 + state.listMarkers.filter((outer) => outer.startsWith(sign)).length);
  const items = node.children.map((item) => {
    const box = item.checked === undefined ? "" : item.checked ? "[x] " : "[ ] ";
    return `${marker} ${box}${itemBody([...anchorsFor(item), ...item.children], marker, state)}`;
  });
  const style = node.numbering === "decimal" ? "arabic" : (node.numbering?.replace("-", "") ?? "");
  const start = node.start !== undefined && node.start !== 1 && `start=${node.start}`;
  return items.length > 0
    ? [headed(node, joinItems(items), state, [node.reversed ? `${style}%reversed` : style, start])]
    : [];
}

export function definitionList(node: DefinitionList, state: State): string[] {
  const marker = TERM_MARKERS.find((candidate) => !state.listMarkers.includes(candidate)) ?? ";;";
  const items = node.children.map((item) => {
    const terms = item.children.filter((part) => part.type === "term");
    const lines = terms.map((term, index) => {
      const anchors = index === 0 ? anchorsFor(item, term) : anchorsFor(term);
      // A colon at a term's end would lengthen the marker.
      return guardLines(oneLine([...anchors, ...term.children], state).replace(/^$|(?<=[:;])$/, "{empty}") + marker);
    });
    const blocks = item.children.flatMap((part) =>
      part.type === "term" ? [] : [...anchorsFor(part), ...part.children],
    );
    return [...(lines.length > 0 ? lines : [`{empty}${marker}`]), itemBody(blocks, marker, state)].join("\n");
  });
  const style = node.kind === "fields" ? "horizontal" : node.kind === "questions" ? "qanda" : "";
  return items.length > 0 ? [headed(node, items.join("\n\n"), state, [style])] : [];
}

export function calloutList(node: CalloutList, state: State): string[] {
  const items = node.children.map((callout) => {
    const anchors = state.layout.linked.has(callout.id ?? "") ? anchorsFor(callout) : [];
    return `<${callout.label}> ${itemBody([...anchors, ...callout.children], "<>", state)}`;
  });
  return items.length > 0 ? [headed(node, joinItems(items), state)] : [];
}

function joinItems(items: string[]): string {
  return items.join(items.some((item) => item.includes("\n+\n")) ? "\n\n" : "\n");
}

/** An item's own text, then the blocks that are attached to it. */
function itemBody(content: Block[], marker: string, outer: State): string {
  const state = { ...outer, listMarkers: [...outer.listMarkers, marker] };
  const blocks = withMarkersPlaced(content, true);
  const [first] = blocks;
  const hasText = first?.type === "paragraph" && !first.roles;
  const text = (hasText && prose([...anchorsFor(first), ...first.children], state)) || "{empty}";
  const rest = blocks.slice(hasText ? 1 : 0);
  // What follows a nested list would join its last item, and a comment would end the attachment.
  const needsBounds = rest.some(
    (block, index) => block.type === "instruction" || (endsInList(block) && index < rest.length - 1),
  );
  if (needsBounds && !state.inOpenBlock) return `${text}\n+\n${openBlock(rest, state)}`;
  return rest.reduce((written, block, index) => {
    const gap = index > 0 && endsInList(rest[index - 1]) ? "\n" : "";
    const parts = blocksOf([block], state);
    const nests = isList(block) && block.type !== "calloutList" && !gap && !/^(?:\[|\.\S*[^.\s])/.test(parts[0] ?? "");
    return written + parts.map((part) => (nests ? `${index > 0 ? "\n" : ""}\n${part}` : `${gap}\n+\n${part}`)).join("");
  }, text);
}

function endsInList(block: Block | undefined): boolean {
  return block?.type === "division" || block?.type === "figure" ? block.children.some(endsInList) : isList(block);
}
