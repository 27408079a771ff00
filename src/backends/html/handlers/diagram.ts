import type { Element } from "hast";
import type { Diagram } from "../../../ast/concepts.js";
import { h } from "../hast.js";
import type { PageState } from "../state.js";

/** A wide diagram shrinks only while its labels can be read; after that it scrolls. */
const SMALLEST_SCALE = 0.7;
const HEAD_LENGTH = 8;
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

/** The head is drawn in place, since an SVG marker would need an id on the page. */
function arrow({ points }: Diagram["arrows"][number]): Element | undefined {
  const [from, tip] = points.slice(-2);
  if (!from || !tip) return undefined;
  const degrees = (Math.atan2(tip[1] - from[1], tip[0] - from[0]) * 180) / Math.PI;
  return h(
    "g",
    {},
    h("polyline", { points: points.join(" ") }),
    h("polygon", {
      points: `0,0 ${-HEAD_LENGTH},${HEAD_HALF_WIDTH} ${-HEAD_LENGTH},${-HEAD_HALF_WIDTH}`,
      transform: `translate(${tip}) rotate(${degrees.toFixed(1)})`,
    }),
  );
}
