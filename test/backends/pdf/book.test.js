import { describe, expect, test } from "vitest";
import { node, paragraph, print, section } from "./print.js";

const filler = (count) => Array.from({ length: count }, (_, index) => paragraph(`Paragraph ${index} of the filler.`));
const chapter = (number, title, ...children) => node("section", { kind: "chapter", number, title }, ...children);
const reference = (target) => node("footnoteReference", { target, label: target });
const note = (id, ...words) => node("footnoteDefinition", { id, label: id }, paragraph(...words));

describe("the book", () => {
  test("is one tagged file with a title page", async (context) => {
    const info = { subtitle: "All about it", authors: [{ name: "The bdoc project" }], copyrights: ["2000 bdoc"] };
    const pdf = await print(context, [node("documentInfo", info, paragraph("Small print.")), paragraph("Text.")]);
    expect(pdf.outputs.map(({ path }) => path)).toEqual(["guide.pdf"]);
    expect(pdf.pages[0]).toMatch(/Guide\s+All about it\s+The bdoc project\s+Copyright © 2000 bdoc\s+Small print\./);
    expect(pdf.info()).toMatch(/Title: +Guide\n.*Author: +The bdoc project\n.*Tagged: +yes/s);
  });

  test.for([
    ["a4", "(A4)"],
    ["letter", "(letter)"],
  ])("prints on %s paper", async ([paper, name], context) => {
    expect((await print(context, [paragraph("Text.")], { pdf: { paper } })).info()).toContain(name);
  });

  test("has contents, bookmarks, running heads and page numbers", async (context) => {
    const pdf = await print(context, [chapter("1", "Start", section("Long", ...filler(60))), chapter("2", "End")]);
    expect(pdf.pages[1]).toMatch(/Contents\s+Chapter 1\. Start +3\s+Long +3\s+Chapter 2\. End +5/);
    expect(pdf.pages[3]).toMatch(/^\s*Chapter 1\. Start +Long\n.*Guide +4\s*$/s);
    expect(pdf.xml()).toMatch(
      /<item page="3">Chapter\s1\. Start<.*<item page="3">Long<.*<item page="5">Chapter\s2\. End</s,
    );
  });

  test("has the same bytes in any folder, and the date that it's given", async (context) => {
    const blocks = [section("Start", paragraph("Text."))];
    const [first, second] = [await print(context, blocks), await print(context, blocks)];
    expect(first.bytes.equals(second.bytes)).toBe(true);
    expect(first.info("-isodates")).toMatch(/CreationDate: +2000-01-01T00:00:00/);
  });

  test("keeps the text of what nests too deep for Typst", async (context) => {
    let block = paragraph("The innermost.");
    for (let depth = 0; depth < 95; depth++) block = node("list", { ordered: false }, node("listItem", {}, block));
    const pdf = await print(context, [block]);
    expect(pdf.text).toContain("The innermost.");
    expect(pdf.warnings).toEqual([expect.stringContaining("deep-nesting")]);
  });
});

test("the index gives each page of a term once", async (context) => {
  const term = (id) => node("indexTerm", { id, terms: ["norm"] });
  const links = ["a", "b", "c"].flatMap((target) => [", ", node("crossReference", { target }, "Title")]).slice(1);
  const entry = node("listItem", {}, paragraph("norm: ", ...links));
  const pdf = await print(context, [
    chapter("1", "Start", paragraph(term("a"), "One", term("b"))),
    chapter("2", "End", paragraph(term("c"), "Two"), node("index", {}, node("list", { ordered: false }, entry))),
  ]);
  expect(pdf.pages[3]).toMatch(/norm: 3, 4\n/);
});

describe("links", () => {
  test("lead to the target's page, or to the web", async (context) => {
    const links = [
      node("crossReference", { target: "end" }, "onward"),
      " ",
      node("link", { url: "https://example.org/" }, "web"),
    ];
    const pdf = await print(context, [paragraph(...links), { ...chapter("1", "End"), id: "end" }]);
    expect(pdf.xml()).toMatch(/#4">onward/);
    expect(pdf.info("-url")).toContain("https://example.org/");
  });

  test("to a file beside the site need the site's address", async (context) => {
    const blocks = [paragraph(node("link", { url: "../a.hpp" }, "header"))];
    expect((await print(context, blocks)).info("-url")).not.toContain("a.hpp");
    const hosted = await print(context, blocks, { site: { url: "https://example.org/doc", css: [] } });
    expect(hosted.info("-url")).toContain("https://example.org/a.hpp");
  });

  test("reach targets in a title and in contents that the book leaves out", async (context) => {
    const pdf = await print(context, [
      paragraph(
        node("crossReference", { target: "a" }, "first"),
        " ",
        node("crossReference", { target: "b" }, "second"),
      ),
      chapter("1", [node("anchor", { id: "a" }), "End"], node("contents", { id: "b" })),
    ]);
    expect(pdf.xml()).toMatch(/#4">first.*#4">second/s);
  });
});

describe("footnotes", () => {
  test("stand once, on the page of their first reference", async (context) => {
    const pdf = await print(context, [
      chapter(
        "1",
        "Start",
        paragraph("One", reference("a")),
        ...filler(60),
        node("footnoteList", {}, note("a", "Early.")),
      ),
      chapter(
        "2",
        "End",
        paragraph("Two", reference("b"), reference("a")),
        node("footnoteList", {}, note("b", "Late.")),
      ),
    ]);
    expect(pdf.pages[2]).toMatch(/a\s+Early\./);
    expect(pdf.pages[4]).toMatch(/b\s+Late\./);
    expect(pdf.text.match(/Early/g)).toHaveLength(1);
  });

  test("of a table stay with it", async (context) => {
    const notes = node("footnoteList", { ofTable: true }, note("a", "Roughly."));
    const pdf = await print(context, [paragraph("One", reference("a")), notes, paragraph("Next.")]);
    expect(pdf.text).toMatch(/a\s+Roughly\.\s+Next\./);
  });

  test("that only other notes refer to, or nothing does, are kept", async (context) => {
    const notes = [note("a", "Cited.", reference("b")), note("b", "Inner.", reference("b")), note("c", "Alone.")];
    const pdf = await print(context, [paragraph("One", reference("a")), node("footnoteList", {}, ...notes)]);
    expect(pdf.text).toMatch(/b\s+Inner\..*c\s+Alone\..*a\s+Cited\./s);
  });
});
