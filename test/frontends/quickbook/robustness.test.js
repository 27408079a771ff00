import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf } from "../../../src/ast/text.js";
import { collect } from "../../../src/ast/walk.js";
import { parse } from "../../../src/frontends/quickbook/index.js";
import { Refusal } from "../../../src/source/diagnostics.js";
import { SourceFile } from "../../../src/source/file.js";
import { startOf } from "../../../src/source/origin.js";
import { contextFor, folderWith } from "../../support/context.js";
import { fuzzing } from "../../support/fuzzing.js";

function read(text, { folder = "/nowhere", ...settings } = {}) {
  const source = path.resolve(folder, "a.qbk");
  const context = contextFor(source, settings);
  const document = parse(new SourceFile(source, text), context);
  return { document, text: textOf(document.children), diagnostics: context.report.diagnostics };
}

const article = (version, body) => `[article A [quickbook 1.${version}]]\n\n${body}`;

function readsOrRefuses(text, settings) {
  try {
    const { document, diagnostics } = read(text, settings);
    expect(document.type).toBe("section");
    for (const { origin } of diagnostics) expect(origin.line).toBeGreaterThan(0);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

const soupOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: "max" }).map((all) => all.join(""));
const versions = fc.integer({ min: 1, max: 7 });

const MARKUP = [
  ...`[ ] ] ] [[ ]] [* [/ [# [$ [@ [: [? [! [\` * / _ = \` \`\` \`\`\` ''' \\ \\u00e9 .. ---- : m t x <a> </a> /*< >*/ #< "`.split(
    " ",
  ),
  ..."section endsect heading h1 def template table variablelist note pre block link footnote role ordered_list include xinclude t python"
    .split(" ")
    .map((name) => `[${name} `),
  ...[
    " ",
    "\t",
    "\n",
    "\n\n",
    "\n* ",
    "\n  # ",
    "\n    ",
    "[endsect]",
    "[def m M]",
    "[template t[x] [x]]",
    "[/ bdoc: skip]",
  ],
];

test("any mix of markup is read or refused", () => {
  fc.assert(
    fc.property(versions, soupOf(MARKUP), (version, body) => readsOrRefuses(article(version, body))),
    fuzzing,
  );
});

test("any document block is read or refused", () => {
  const fields =
    "[quickbook [id [authors [copyright [license [biblioid [source-mode [xmlbase 1.6 2001 - , [ ] ] ''' & x";
  fc.assert(
    fc.property(soupOf([...fields.split(" "), " ", "\n"]), (block) => readsOrRefuses(`[library L ${block}`)),
    fuzzing,
  );
});

test("any mix of snippet marks is read or refused", () => {
  const marks = "//[s //] /*[t*/ /*]*/ //` /*` */ //<- //-> /*<- ->*/ /*<-*/ /*->*/ //= /*= /*< >*/ `` x [ *".split(
    " ",
  );
  fc.assert(
    fc.property(versions, soupOf([...marks, " ", "\t", "\n", "\n"]), (version, code) =>
      readsOrRefuses(article(version, "[import a.cpp][s][t][include a.cpp]"), {
        folder: folderWith({ "a.cpp": code }),
      }),
    ),
    fuzzing,
  );
});

test("every line of a listing is traced to the line that it's on", () => {
  const lines = fc.array(fc.constantFrom("  a", "    b", "\tc", "", "  M d", "  e ``*f*``"), { maxLength: 12 });
  fc.assert(
    fc.property(lines, (code) => {
      const numbered = ["  first", ...code].map((line, index) => line && `${line} @${index + 5}`);
      const { document } = read(article(7, `[def M m]\n\n${numbered.join("\n")}\n`));
      for (const { value, origin } of collect(collect(document, "listing")[0], "text")) {
        for (const mark of value.matchAll(/@(\d+)/g))
          expect(origin.line + value.slice(0, mark.index).split("\n").length - 1).toBe(Number(mark[1]));
      }
    }),
    fuzzing,
  );
});

test.each([
  ["brackets", "["],
  ["stars", " *a"],
  ["underscores", " _a"],
  ["comments", "[/ "],
  ["calls", "[t "],
])("100,000 unclosed %s stay text", (_, piece) => {
  const body = `x${piece.repeat(100_000)}`;
  expect(read(article(5, `[template t[a]]${body}`)).text).toBe(body.trim());
});

test("100,000 backticks are read in one pass", () => {
  expect(read(article(5, "`".repeat(100_000))).diagnostics.map(({ message }) => message)).toEqual([
    "this code block is never closed",
  ]);
});

test("unclosed quotes and callouts in code are read in one pass", () => {
  const code = "\\' /*< ".repeat(100_000).trim();
  expect(read(article(7, `[def M m]\n\n  M ${code}`)).text).toBe(`m ${code}`);
});

test("a 10 MB line and a table of 10,000 rows are read", () => {
  const line = "it's a/b and c_d ".repeat(600_000).trim();
  expect(read(article(7, line)).text.length).toBe(line.length);
  const { document } = read(article(7, `[table T\n${"[[a][b]]\n".repeat(10_000)}]`));
  expect(collect(document, "tableRow")).toHaveLength(10_000);
});

const doubling = (define) => Array.from({ length: 40 }, (_, level) => define(`n${level + 1}_`, `n${level}_`)).join("");

test.each([
  ["nested phrases", "[*".repeat(100_000), /nested markup/],
  ["nested sections", "[section a]".repeat(1000), /nested markup/],
  ["nested lists", Array.from({ length: 1000 }, (_, depth) => `${" ".repeat(depth)}* a\n`).join(""), /nested markup/],
  ["endless recursion", "[template a[] [a]][a]", /nested expansion/],
  ["doubling templates", `${doubling((a, b) => `[template ${a}[] [${b}][${b}]]`)}[template n0_ x][n40_]`, /expan/],
  ["doubling macros", `[def n0_ x]${doubling((a, b) => `[def ${a} ${b} ${b}]`)}`, /expanded text/],
  ["an endless name", `[def ${"a".repeat(100_000)}]`, /macro's name/],
  ["a flood of faults", "]".repeat(100_000), /syntax errors/],
])("refuses %s", (_, body, message) => {
  expect(() => read(article(7, body))).toThrow(message);
});

test("UTF-16 reads like UTF-8", () => {
  const source = path.join(folderWith({ "a.qbk": Buffer.from(`\ufeff${article(7, "Grüße")}`, "utf16le") }), "a.qbk");
  const context = contextFor(source);
  const document = parse(context.files.read(source, startOf(source)), context);
  expect(collect(document, "text").map(({ value }) => value)).toContain("Grüße");
});

test("a part of a document is read on its own for checking", () => {
  const { document, diagnostics } = read("[section S]\n\n    code();\n\n[endsect]\n", { checking: true });
  expect(diagnostics).toEqual([]);
  expect(collect(document, "listing")[0].origin.line).toBe(3);
});
