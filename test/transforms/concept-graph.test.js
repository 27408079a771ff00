import { expect, test } from "vitest";
import { plainText, text } from "../../src/ast/text.js";
import { collect } from "../../src/ast/walk.js";
import { Refusal } from "../../src/source/diagnostics.js";
import { conceptGraph } from "../../src/transforms/concepts/index.js";
import { contextFor } from "../support/context.js";

const origin = { file: "/a.rst", line: 1, column: 1 };

function entry(kind, name, relations) {
  const defines = { kind, name, ...relations };
  return { type: "section", kind: "entry", id: name, title: [text(name, origin)], defines, children: [], origin };
}

function run(children) {
  const document = { type: "section", kind: "article", title: [], children: [...children], origin };
  conceptGraph(contextFor(origin.file))({ type: "root", children: [document], origin });
  return document;
}

function part(section, title) {
  const found = section.children.find((child) => child.derived && plainText(child.title ?? []) === title);
  return collect(found, "listItem").map((item) => plainText([item]));
}

test("concepts and their models are linked both ways, whichever side says so", () => {
  const base = entry("concept", "Forward Sequence");
  const refined = entry("concept", "Grid", { refines: ["ForwardSequence"], models: ["dense<int>", "dense<int>::row"] });
  const list = entry("class", "lib::list", { modelOf: ["Forward Sequence"] });
  const dense = entry("class", "lib::dense");
  const document = run([base, refined, list, dense]);
  expect(part(base, "Refined by")).toEqual(["Grid"]);
  expect(part(base, "Documented models")).toEqual(["lib::list", "lib::dense, as a model of Grid"]);
  expect(plainText(dense.children)).toBe("Model of Grid.");
  expect(list.children).toEqual([]);
  expect(document.children[0]).toMatchObject({
    type: "diagram",
    derived: true,
    description: "Grid refines Forward Sequence.",
  });
});

test("an endless chain of refinement is refused", () => {
  const chain = Array.from({ length: 10_000 }, (_, index) =>
    entry("concept", `C${index}`, { refines: [`C${index - 1}`] }),
  );
  expect(() => run(chain)).toThrow(Refusal);
  expect(() => run(chain.toReversed())).toThrow(Refusal);
});
