/** The marks in a listing, and the list that explains them. */
import type { Block, Callout, CalloutMark } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { addTo } from "../../../util/groups.js";
import { childElement, childElements, type XmlElement, type XmlNode } from "../../../xml/nodes.js";
import { listings } from "./listings.js";
import { childrenBut, forEachOf, type HandlerTable, type Lowering, remainder } from "./state.js";

function calloutMark(element: XmlElement, state: Lowering): CalloutMark {
  const { id, linkend, linkends, label: chosen } = element.attributes;
  const host = state.ancestors.findLast(({ name }) => Object.hasOwn(listings, name));
  const label = chosen ?? state.calloutLabels.get(linkend ?? "") ?? String(state.count("co", host));
  if (id) state.calloutLabels.set(id, label);
  return { type: "calloutMark", id, label, target: firstId(linkends), origin: element.origin };
}

function calloutList(element: XmlElement, state: Lowering): Block[] {
  const children = childElements(element, "callout").map(({ attributes, children, origin }, index): Callout => {
    const mark = firstId(attributes.arearefs);
    const label = state.calloutLabels.get(mark ?? "");
    const { id } = attributes;
    return {
      type: "callout",
      id,
      label: label ?? String(index + 1),
      mark: label && mark,
      children: state.blocks(children),
      origin,
    };
  });
  const list: Block = { type: "calloutList", title: state.title(element), children, origin: element.origin };
  return [...state.blocks(remainder(element, "callout")), list];
}

function firstId(ids: string | undefined): string | undefined {
  return ids?.match(/\S+/)?.[0];
}

/** A listing whose callout marks are given separately, by line number. Each mark goes at the end of its line. */
function markedByAreas(element: XmlElement, state: Lowering): Block[] {
  const marks = marksByLine(childElement(element, "areaspec"), state);
  const children = childrenBut(element, "areaspec").map((child) =>
    child.type === "element" && Object.hasOwn(listings, child.name) ? withMarks(child, marks) : child,
  );
  // The copy with marks replaces the original listing.
  state.omit(...childElements(element, ...Object.keys(listings)));
  return state.blocks(children);
}

/** A `co` for each area, by line. The areas of a set share one number, and the first gets the set's id. */
function marksByLine(spec: XmlElement | undefined, state: Lowering): Map<number, XmlElement[]> {
  const marks = new Map<number, XmlElement[]>();
  for (const [position, holder] of (spec ? childElements(spec) : []).entries()) {
    const { id, label = String(position + 1) } = holder.attributes;
    for (const [index, area] of (holder.name === "areaset" ? childElements(holder) : [holder]).entries()) {
      const line = Number.parseInt(area.attributes.coords ?? "", 10);
      const attributes = { ...area.attributes, label, ...(id && index === 0 ? { id } : {}) };
      if (area.attributes.id) state.calloutLabels.set(area.attributes.id, label);
      addTo(marks, line, { ...area, name: "co", attributes });
    }
  }
  return marks;
}

/** A copy of a listing with the marks inserted. Marks for lines that do not exist go at the end. */
function withMarks(listing: XmlElement, marks: Map<number, XmlElement[]>): XmlElement {
  let line = 1;
  const take = (number: number): XmlNode[] => {
    const taken = marks.get(number) ?? [];
    marks.delete(number);
    return taken.flatMap((mark) => [text(" ", mark.origin), mark]);
  };
  const insert = (node: XmlNode): XmlNode[] => {
    if (node.type === "element") return [{ ...node, children: node.children.flatMap(insert) }];
    if (node.type !== "text") return [node];
    return node.value.split("\n").flatMap((value, index) => {
      if (index === 0) return [{ ...node, value }];
      const origin = { ...node.origin, line: node.origin.line + index, column: 1 };
      return [...take(line++), text("\n", node.origin), text(value, origin)];
    });
  };
  const children = listing.children.flatMap(insert);
  return { ...listing, children: [...children, ...[...marks.keys()].flatMap(take)] };
}

export const callouts: HandlerTable = {
  ...forEachOf("co coref", calloutMark),
  ...forEachOf("programlistingco screenco", markedByAreas),
  graphicco: (element, state) => state.blocks(element.children),
  areaspec: (element, state) => {
    state.warn(element, "unknown-element", "bdoc draws no callout marks on a picture, and keeps only their list");
    return [];
  },
  calloutlist: calloutList,
};
