import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf } from "../../../src/ast/text.js";
import { collect, walk } from "../../../src/ast/walk.js";
import { parse } from "../../../src/frontends/boostbook/index.js";
import { Refusal } from "../../../src/source/diagnostics.js";
import { SourceFile } from "../../../src/source/file.js";
import { finishing } from "../../../src/transforms/index.js";
import { contextFor, folderWith } from "../../support/context.js";
import { fuzzing } from "../../support/fuzzing.js";

function read(xml, folder = "/nowhere") {
  const source = path.resolve(folder, "a.xml");
  const context = contextFor(source);
  return { document: parse(new SourceFile(source, xml), context), context };
}

const article = (body) => `<article><title>A</title>${body}</article>`;

function readsOrRefuses(xml) {
  try {
    expect(read(xml).document.type).toBe("section");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

const soupOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }).map((all) => all.join(""));

test("any jumble of markup is read or refused", () => {
  const pieces = [
    ..."<>&;/=\"' \na#",
    "<para",
    "</para>",
    "<!--",
    "-->",
    "<![CDATA[",
    "]]>",
    "<?",
    "?>",
    "&#x",
    " id=",
  ];
  fc.assert(fc.property(soupOf(pieces), readsOrRefuses), fuzzing);
});

test("any jumble of declarations is read or refused", () => {
  const pieces = [
    ..."[]>\"'% ",
    "<!ENTITY ",
    "a ",
    "% a ",
    "%a;",
    '"&a;"',
    '"%a;"',
    '"<b>"',
    "SYSTEM ",
    "<![INCLUDE[",
    "]]>",
  ];
  const documents = soupOf(pieces).map(
    (subset) => `<!DOCTYPE article [${subset}]>${article('<para id="&a;">&a;</para>')}`,
  );
  fc.assert(fc.property(documents, readsOrRefuses), fuzzing);
});

/** Well-formed, but with no regard for what may stand where. */
function nestings(names) {
  const attributes = fc.constantFrom(
    "",
    ' id="x"',
    ' linkend="x"',
    ' name="x"',
    ' concept="x"',
    ' morerows="9"',
    ' role="bold"',
  );
  return fc.letrec((tie) => ({
    element: fc
      .tuple(fc.constantFrom(...names.split(/\s+/)), attributes, fc.array(tie("node"), { maxLength: 4 }))
      .map(([name, attribute, children]) => `<${name}${attribute}>${children.join("")}</${name}>`),
    node: fc.oneof({ maxDepth: 5, depthSize: "large" }, fc.constant(" word "), tie("element"), tie("element")),
  })).element;
}

const PROSE = `section para title emphasis link ulink programlisting itemizedlist orderedlist listitem variablelist varlistentry
  term note blockquote footnote figure simplesect bridgehead code phrase calloutlist callout glossary unheard-of`;
const STRUCTURES = `informaltable tgroup tbody row entry tr td qandaset qandaentry question mediaobject imageobject index
  indexterm primary concept refines valid-expression return-type add biblioentry refentry library libraryinfo xref co`;

test("elements in any nesting get through the passes", async () => {
  const property = fc.asyncProperty(nestings(`${PROSE} ${STRUCTURES}`), async (body) => {
    const { document, context } = read(article(body));
    const tree = { type: "root", children: [document], origin: document.origin };
    await finishing(context)(tree);
    expect(collect(tree, "concept")).toEqual([]);
    walk(tree, (node, ancestors) => {
      if (node.type === "section") expect(ancestors.at(-1).type).toMatch(/^(root|section)$/);
    });
  });
  await fc.assert(property, fuzzing);
});

test("prose in any nesting loses no word", () => {
  const count = (text) => text.split("word").length;
  const property = fc.property(nestings(PROSE.replace("footnote", "")), (body) => {
    expect(count(textOf([read(article(body)).document]))).toBe(count(body));
  });
  fc.assert(property, fuzzing);
});

test.each(["<", "&", "<a ", "<!--", "<![CDATA[", "<?", "</para>", '<a b="'])("100,000 of %s are errors", (piece) => {
  expect(read(article(piece.repeat(100_000))).context.report.failed).toBe(true);
});

test("a line of 10 MB, and a table of 10,000 rows, are read whole", () => {
  const line = "word &lt; ".repeat(1_000_000).trim();
  expect(textOf(read(article(`<para>${line}</para>`)).document.children)).toHaveLength(6_999_999);
  const rows = "<row><entry>a</entry><entry>b</entry></row>".repeat(10_000);
  const { document } = read(article(`<informaltable><tgroup cols="2"><tbody>${rows}</tbody></tgroup></informaltable>`));
  expect(collect(document, "tableCell")).toHaveLength(20_000);
});

const doubling = (level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`;
const DOUBLINGS = Array.from({ length: 40 }, (_, level) => doubling(level)).join("");

test.each([
  ["deep nesting", "<para>".repeat(100_000)],
  ["entities that double", `<!DOCTYPE a [<!ENTITY e0 "x">${DOUBLINGS}]>${article("&e40;")}`],
  ["entities that double in an attribute", `<!DOCTYPE a [<!ENTITY e0 "x">${DOUBLINGS}]><a id="&e40;"/>`],
  ["a large entity, often", `<!DOCTYPE a [<!ENTITY e "${"<sbr/>".repeat(50_000)}">]>${article("&e;".repeat(1000))}`],
])("%s is refused", (_, xml) => {
  expect(() => read(xml)).toThrow(Refusal);
});

test("includes that double, and a pointer that takes quadratic time, are refused", () => {
  const twice = (level) => `<para>${`<xi:include href="${level + 1}.xml"/>`.repeat(2)}${"x".repeat(10_000)}</para>`;
  const files = Object.fromEntries(Array.from({ length: 40 }, (_, level) => [`${level}.xml`, twice(level)]));
  const folder = folderWith({ ...files, "40.xml": "<para/>", "wide.xml": `<a>${"<b/>".repeat(50_000)}</a>` });
  expect(() => read(article('<xi:include href="0.xml"/>'), folder)).toThrow(Refusal);
  const pointer = '<xi:include href="wide.xml" xpointer="xpointer(//b/following-sibling::c)"/>';
  expect(() => read(article(pointer), folder)).toThrow(Refusal);
});
