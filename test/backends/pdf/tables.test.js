import { expect, test } from "vitest";
import { cell, node, paragraph, print, RIGHT_MARGIN, row, squeezed } from "./print.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test("a long table repeats its head, a link's target in it too", async (context) => {
  const head = row("head", node("tableCell", { id: "name" }, paragraph("Name")), "Value");
  const pdf = await print(context, [
    paragraph(node("crossReference", { target: "name" }, "see")),
    node("table", { title: "Sizes", number: "2.1" }, head, ...times(100, (index) => row("body", `row${index}`, "x"))),
  ]);
  expect(pdf.pages[1]).toContain("Table 2.1. Sizes");
  expect(pdf.pages.length).toBeGreaterThan(3);
  for (const page of pdf.pages.slice(1)) expect(page).toMatch(/Name +Value/);
  expect(pdf.text.match(/row\d+/g)).toHaveLength(100);
});

test("a wide table shrinks before it breaks a word", async (context) => {
  const words = times(8, (index) => `measurement${index}`);
  const pdf = await print(context, [node("table", {}, row("body", ...words))]);
  expect(squeezed(pdf.text)).toContain(words.join(""));
  expect(pdf.rightmost()).toBeLessThan(RIGHT_MARGIN);
});

test.for([3, 12, 40])("long words in %i narrow cells wrap inside the page", async (columns, context) => {
  const pdf = await print(context, [node("table", {}, row("body", ...times(columns, () => "z".repeat(90))))]);
  expect(pdf.text.match(/z/g)).toHaveLength(columns * 90);
  expect(pdf.rightmost()).toBeLessThan(RIGHT_MARGIN);
});

test("cells span rows and columns, and a span may leave the head or overshoot the table", async (context) => {
  const pdf = await print(context, [
    node(
      "table",
      {},
      row("head", cell("A", { rowSpan: 2 }), cell("B", { colSpan: 2 })),
      row("body", "C", cell("D", { rowSpan: 9 })),
      row("body", cell("E", { colSpan: 5 })),
    ),
  ]);
  expect(pdf.pages[1]).toMatch(/A +B\s+C +D\s+E/);
});

test("a cell taller than a page goes on over the next", async (context) => {
  const tall = node("tableCell", {}, ...times(120, (index) => paragraph(`line${index}`)));
  const pdf = await print(context, [node("table", {}, row("head", tall), row("body", tall))]);
  expect(new Set(pdf.text.match(/line\d+/g)).size).toBe(120);
  expect(pdf.text.match(/line119/g)).toHaveLength(2);
});
