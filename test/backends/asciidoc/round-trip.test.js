// Whatever is written as AsciiDoc must read back, through Asciidoctor, as the same text in the same styles.
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { NodeIndex } from "../../../src/ast/node-index.js";
import { walk } from "../../../src/ast/walk.js";
import { write } from "../../../src/backends/asciidoc/index.js";
import { parse } from "../../../src/frontends/asciidoc/index.js";
import { SourceFile } from "../../../src/source/file.js";
import { tables } from "../../../src/transforms/tables.js";
import { contextFor } from "../../support/context.js";
import { fuzzing } from "../../support/fuzzing.js";

const SOURCE = path.resolve("index.adoc");
const origin = { file: SOURCE, line: 1, column: 1 };
const PLAN = { antora: false, output: path.resolve("out"), references: new Map(), pages: new Map() };
const STYLES = ["emphasis", "strong", "inlineCode", "subscript", "superscript", "underline"];
const CONTAINERS = ["listItem", "term", "description", "tableCell", "admonition", "listing", "link", "crossReference"];

// Apostrophes, dashes and ellipses are missing, since in prose they're meant to turn typographic.
const SNIPPETS = [
  ...["a", "b1", "é", "Word", " ", " ", " ", " ", "\u00a0", ". ", ",", ":", ";", "=", "!", "|", '"', "/", "&"],
  ...["*", "**", "_", "__", "`", "#", "^", "~", "+", "++", "C++", "$$", "\\", "[", "]", "[[", "(", "((", "))"],
  ...["<", "<<", ">", ">>", "->", "<=", "<1>", "{n}", "{", "}", "::", "//", "(C)", "&amp;", "1. ", "NOTE: ", "a@b.org"],
  ...["http://a.org", "link:a[]", "pass:[a]", "footnote:[a]", "include::a[]", "===="],
];
const node = (type, fields) => ({ type, origin, ...fields });
const parent = (type, children, fields) => children.map((list) => node(type, { children: list, ...fields }));
const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
const words = some(fc.constantFrom(...SNIPPETS), 5).map((parts) => node("text", { value: parts.join("") }));
const styled = (inner) => fc.constantFrom(...STYLES).chain((type) => parent(type, some(inner, 2)));
const label = some(fc.oneof(words, styled(words)), 2).map((nodes) => [...nodes, node("text", { value: "z" })]);
const inline = fc.oneof(
  { arbitrary: words, weight: 4 },
  { arbitrary: styled(fc.oneof(words, styled(words))), weight: 2 },
  parent("link", label, { url: "https://example.org/a_b" }),
  parent("crossReference", label, { target: "top.a__b_" }),
);
const phrase = some(inline, 5).map((nodes) => [...nodes, node("text", { value: "z" })]);
const codeLine = fc.oneof(words, words, fc.constant(node("text", { value: "\n" })), parent("emphasis", some(words, 1)));

const { block } = fc.letrec((tie) => {
  const blocks = some(tie("block"), 2);
  const item = fc
    .tuple(parent("term", phrase), parent("description", blocks))
    .map((children) => node("definitionItem", { children }));
  return {
    block: fc.oneof(
      { maxDepth: 2, depthSize: "small" },
      parent("paragraph", phrase),
      parent(
        "listing",
        some(codeLine, 6).map((nodes) => [...nodes, node("text", { value: "z" })]),
        { lang: "cpp" },
      ),
      fc.boolean().chain((ordered) => parent("list", some(parent("listItem", blocks), 2), { ordered })),
      parent("definitionList", some(item, 2)),
      parent("admonition", blocks, { kind: "note" }),
      parent("table", some(parent("tableRow", some(parent("tableCell", blocks), 2), { part: "body" }), 2)),
    ),
  };
});

/** Each visible character, with the containers around it in order and the styles that it's set in. */
function characters(section) {
  const found = [];
  walk(section, ({ type, value }, ancestors) => {
    if (type === "raw") found.push(`raw ${value}`);
    if (type !== "text") return;
    const types = ancestors.map((ancestor) => ancestor.type);
    const around = [
      ...types.filter((name) => CONTAINERS.includes(name)),
      ...STYLES.filter((name) => types.includes(name)),
    ];
    for (const character of value.replace(/\s/g, "")) found.push(`${character} ${around}`);
  });
  return found;
}

async function roundTrip(children) {
  const title = [node("text", { value: "Title" })];
  const section = node("section", { kind: "article", id: "top.a__b_", title, address: "index.html", children });
  const tree = node("root", { children: [structuredClone(section)] });
  const context = contextFor(SOURCE);
  tables(context)(tree, new NodeIndex(tree));
  const written = write(tree, context, PLAN).files[0].content();
  const read = await parse(new SourceFile(SOURCE, written), context);
  expect(characters(read), written).toEqual(characters(section));
  expect(context.report.diagnostics, written).toEqual([]);
}

test("any text in any styles comes back", { timeout: 600_000 }, async () => {
  await fc.assert(fc.asyncProperty(some(parent("paragraph", phrase), 1), roundTrip), fuzzing);
});

test("any nesting of blocks comes back", { timeout: 600_000 }, async () => {
  await fc.assert(fc.asyncProperty(some(block), roundTrip), fuzzing);
});
