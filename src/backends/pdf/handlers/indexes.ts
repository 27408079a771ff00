import type { Index, Node, Paragraph } from "../../../ast/nodes.js";
import { METRICS } from "../fitting/geometry.js";
import { inFont, narrowed, prose, type State } from "../state.js";
import { call, type Markup, points, wrap } from "../typst/markup.js";

const SUBENTRY_INDENT = 10;

/** Headings and entries, in two columns. The row of links to the letters is of no use on paper. */
export function index(node: Index, state: State): Markup {
  const inColumn = inFont({ ...state, width: (state.width - METRICS.columnGap) / 2 }, { size: METRICS.noteSize });
  const parts = node.children.map((child) => {
    if (child.type === "paragraph") return state.book.anchors.placeAll([child]);
    return child.type === "list" ? entries(child, 0, inColumn) : state.book.render(child, inColumn);
  });
  return wrap("index", parts.join(""));
}

function entries(node: Node, indent: number, state: State): Markup {
  if (node.type === "paragraph")
    return wrap("index-entry", line(node, narrowed(state, indent + METRICS.indent)), { shift: points(indent) });
  if (node.type !== "list" && node.type !== "listItem") return state.book.render(node, state);
  return node.children
    .map((child) => entries(child, child.type === "list" ? indent + SUBENTRY_INDENT : indent, state))
    .join("");
}

/** Page numbers take the place of an entry's run of links. */
function line({ children }: Paragraph, state: State): Markup {
  const isLink = (node: Node) => node.type === "crossReference";
  const labels = children.filter(isLink).flatMap(({ target }) => state.book.anchors.labelOf(target) ?? []);
  if (labels.length === 0) return prose(children, state);
  const before = children.slice(0, children.findIndex(isLink));
  const after = children.slice(children.findLastIndex(isLink) + 1);
  return `${prose(before, state)}${call("page-numbers", labels)} ${prose(after, state)}`;
}
