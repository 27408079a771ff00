import type { Diagram } from "../../../ast/concepts.js";
import type { State } from "../state.js";
import { array, call, invoke, type Markup, points, string } from "../typst/markup.js";

const POINTS_IN_A_PIXEL = 0.62;
const LABEL_PIXELS = 14;

export function diagram(node: Diagram, state: State): Markup {
  const scale = Math.min(POINTS_IN_A_PIXEL, state.width / node.width, (0.8 * state.book.textHeight) / node.height);
  const scaled = (...pixels: number[]) => pixels.map((length) => points(length * scale));
  const arrows = node.arrows
    .filter((arrow) => arrow.points.length > 1)
    .map((arrow) =>
      invoke(
        "diagram-arrow",
        arrow.points.map((point) => array(scaled(...point))),
      ),
    );
  const boxes = node.boxes.map(({ label, target, x, y, width, height }) =>
    invoke("diagram-box", [...scaled(x, y, width, height), string(label)], { to: state.book.anchors.labelOf(target) }),
  );
  return call("diagram", [...scaled(node.width, node.height, LABEL_PIXELS), ...arrows, ...boxes], {
    alt: string(node.description),
  });
}
