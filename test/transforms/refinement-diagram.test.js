import fc from "fast-check";
import { expect, test } from "vitest";
import { refinementDiagram } from "../../src/transforms/concepts/diagram.js";
import { fuzzing } from "../support/fuzzing.js";

/** Concepts from lists of the positions of those that each refines. Only earlier ones count. */
function conceptsOf(bases) {
  const concepts = [];
  for (const [index, positions] of bases.entries()) {
    const refines = [...new Set(positions)].flatMap((position) => concepts[position] ?? []);
    concepts.push({ name: `C${"x".repeat(index)}`, id: `c${index}`, refines });
  }
  return concepts;
}

test("an arrow that others imply is left out", () => {
  const [diagram] = refinementDiagram(conceptsOf([[], [0], [0, 1]]));
  expect(diagram.description).toBe("Cx refines C. Cxx refines Cx.");
  expect(diagram.arrows).toHaveLength(2);
});

test("boxes stay apart and inside the picture, and arrows climb without crossing one", () => {
  const graphs = fc.array(fc.array(fc.nat(11), { maxLength: 3 }), { maxLength: 12 });
  const covers = (box, [x, y]) => x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
  const property = fc.property(graphs, (bases) => {
    for (const { boxes, arrows, width, height } of refinementDiagram(conceptsOf(bases))) {
      for (const box of boxes) {
        expect(box.x >= 0 && box.x + box.width <= width && box.y + box.height <= height).toBe(true);
        const overlapping = boxes.filter(
          ({ x, y, width }) => y === box.y && x < box.x + box.width && box.x < x + width,
        );
        expect(overlapping).toEqual([box]);
      }
      for (const [[x, y], [nextX, nextY]] of arrows.flatMap(({ points }) =>
        points.slice(1).map((to, at) => [points[at], to]),
      )) {
        expect(nextY).toBeLessThan(y);
        expect(boxes.some((box) => covers(box, [(x + nextX) / 2, (y + nextY) / 2]))).toBe(false);
      }
    }
  });
  fc.assert(property, fuzzing);
});
