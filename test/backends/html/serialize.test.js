import fc from "fast-check";
import { serialize as normalised, parse } from "parse5";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { expect, test } from "vitest";
import { documentOf, h } from "../../../src/backends/html/hast.js";
import { serialize } from "../../../src/backends/html/serialize.js";
import { fuzzing } from "../../support/fuzzing.js";

const standard = unified().use(rehypeStringify, { allowDangerousHtml: true });

const words = fc.string({ unit: fc.constantFrom(..."ab &<>\"'`=\né;#", "&amp;", "</p>", "<!--") });
const names = fc.stringMatching(/^[a-z]+( [a-z]+)?$/);
const attributes = fc.record(
  {
    class: names,
    rel: names,
    href: words,
    alt: words,
    "aria-label": words,
    "data-language": words,
    colspan: fc.nat(9),
    checked: fc.boolean(),
    popover: fc.boolean(),
    id: fc.option(words, { nil: undefined }),
  },
  { requiredKeys: [] },
);
const { content } = fc.letrec((tie) => ({
  content: fc.array(fc.oneof({ maxDepth: 3 }, words, tie("leaf"), tie("element")), { maxLength: 4 }),
  leaf: fc.oneof(
    fc.tuple(fc.constantFrom("br", "img", "input"), attributes).map((parts) => h(...parts)),
    words.map((value) => h("svg", { viewBox: value }, h("text", { "text-anchor": value }, value))),
    words.map((code) => h("script", {}, code)),
    fc.constant({ type: "raw", value: "<math><mi>x</mi></math>" }),
  ),
  element: fc
    .tuple(fc.constantFrom("div", "p", "a", "span", "pre", "code", "h2", "li"), attributes, tie("content"))
    .map((parts) => h(...parts)),
}));

test("the fast path and rehype-stringify write the same document", () => {
  fc.assert(
    fc.property(words, content, (title, body) => {
      const page = documentOf(h("head", {}, h("title", {}, title)), h("body", {}, body));
      expect(normalised(parse(serialize(page)))).toBe(normalised(parse(standard.stringify(page))));
    }),
    fuzzing,
  );
});
