import fc from "fast-check";
import { expect, test } from "vitest";
import { collect, walk } from "../../../src/ast/walk.js";
import { fuzzing } from "../../support/fuzzing.js";
import { node, paragraph, print, section } from "./print.js";

const some = (arbitrary) => fc.array(arbitrary, { maxLength: 3 });
const holder = (type, fields, child) =>
  fc
    .tuple(
      fc.record(fields, {
        requiredKeys: Object.keys(fields).filter((key) => /^(kind|url|part|label|depth)$/.test(key)),
      }),
      some(child),
    )
    .map(([values, children]) => node(type, { ...values }, ...children));
const oneOf = (...values) => fc.constantFrom(...values);
const roles = oneOf(["red"], ["centered"], ["footer"], ["mark"], ["api-member"]);
const span = fc.integer({ min: 1, max: 3 });

const { block } = fc.letrec((tie) => {
  const title = some(tie("inline"));
  return {
    inline: fc.oneof(
      { maxDepth: 3 },
      oneOf("Ж", " Ж ", ""),
      oneOf("break", "anchor", "footnoteReference", "calloutMark").map((type) => node(type, { label: "1" })),
      oneOf(node("inlineMath", { value: "x^2" }), node("image", { url: "gone.png" })),
      ...["strong", "superscript", "keyboard", "inlineCode", "quote", "delete", "crossReference"].map((type) =>
        holder(type, { roles }, tie("inline")),
      ),
      holder("link", { url: oneOf("https://example.org/", "", "a.html") }, tie("inline")),
    ),
    block: fc.oneof(
      { maxDepth: 4 },
      holder("paragraph", { roles }, tie("inline")),
      holder("listing", { title }, tie("inline")),
      holder("verse", {}, tie("inline")),
      holder("heading", { depth: span }, tie("inline")),
      ...["division", "sidebar", "blockquote"].map((type) => holder(type, { title }, tie("block"))),
      holder("admonition", { title, kind: oneOf("note") }, tie("block")),
      holder("list", { title, ordered: fc.boolean() }, holder("listItem", {}, tie("block"))),
      holder("calloutList", {}, holder("callout", { label: oneOf("1") }, tie("block"))),
      holder(
        "definitionList",
        { kind: oneOf("fields", "questions") },
        holder(
          "definitionItem",
          {},
          fc.oneof(holder("term", {}, tie("inline")), holder("description", {}, tie("block"))),
        ),
      ),
      holder(
        "table",
        { title },
        holder(
          "tableRow",
          { part: oneOf("head", "body") },
          holder("tableCell", { colSpan: span, rowSpan: span }, tie("block")),
        ),
      ),
    ),
  };
});

/** Gives every node an id and every link a target. Each footnote reference gets a note. */
function linked(blocks) {
  const tree = JSON.parse(JSON.stringify(section("Start", ...blocks)));
  let count = 0;
  walk(tree, (each) => (each.id = `n${count++}`));
  for (const [index, link] of collect(tree, "crossReference").entries()) link.target = `n${(index * 7919) % count}`;
  const notes = collect(tree, "footnoteReference").map((reference) => {
    reference.target = `note-${reference.id}`;
    return node("footnoteDefinition", { id: reference.target, label: "1" }, paragraph("Ж"));
  });
  tree.children.push(node("footnoteList", {}, ...notes));
  return tree;
}

test("any nesting of blocks, links and notes is set, with all its text", { timeout: 600_000 }, async (context) => {
  await fc.assert(
    fc.asyncProperty(fc.array(block, { minLength: 20, maxLength: 30 }), async (blocks) => {
      const tree = linked(blocks);
      const pdf = await print(context, [tree]);
      const count = (text) => text.split("Ж").length - 1;
      expect(count(pdf.rawText())).toBeGreaterThanOrEqual(count(JSON.stringify(tree)));
    }),
    // Each run is a whole book, and shrinking one takes minutes.
    { endOnFailure: true, ...fuzzing, numRuns: Math.ceil(fuzzing.numRuns / 40) },
  );
});
