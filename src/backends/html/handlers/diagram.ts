import type { Element } from "hast";
import type { Diagram } from "../../../ast/concepts.js";
import { h } from "../hast.js";
import type { PageState } from "../state.js";

/** A wide diagram shrinks only while its labels can be read; after that it scrolls. */
const SMALLEST_SCALE = 0.7;
const HEAD_LENGTH = 7;
const HEAD_HALF_WIDTH = 3.5;

export function diagram(node: Diagram, state: PageState): Element {
  const { width, height } = node;
  const picture = h(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      style: `min-width:${Math.round(width * SMALLEST_SCALE)}px`,
      role: "group",
      "aria-label": node.description,
    },
    node.arrows.map(arrow),
    node.boxes.map((each) => box(each, state)),
  );
  return h("div", { class: "diagram scroller" }, picture);
}

function box({ label, target, x, y, width, height }: Diagram["boxes"][number], state: PageState): Element {
  const href = state.hrefOfId(target);
  return h(
    href === undefined ? "g" : "a",
    { href },
    h("rect", { x, y, width, height, rx: 6 }),
    h("text", { x: x + width / 2, y: y + height / 2 }, label),
  );
}

/** An arrow that is vertical at each point. The head is a polygon, because an SVG marker would need an id. */
function arrow({ points }: Diagram["arrows"][number]): Element | undefined {
  const [from, tip] = points.slice(-2);
  if (!from || !tip) return undefined;
  const [x, y] = tip;
  const base = y + Math.sign(from[1] - y) * HEAD_LENGTH;
  const line = points.with(-1, [x, base]).map((point, index) => {
    const before = points[index - 1];
    if (!before) return `M${point}`;
    const middle = (before[1] + point[1]) / 2;
    return `C${before[0]},${middle} ${point[0]},${middle} ${point}`;
  });
  return h(
    "g",
    {},
    h("path", { d: line.join("") }),
    h("polygon", { points: `${tip} ${x - HEAD_HALF_WIDTH},${base} ${x + HEAD_HALF_WIDTH},${base}` }),
  );
}
