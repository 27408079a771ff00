import { expect, test } from "vitest";
import { linesInRanges, linesInRegions } from "../../../src/frontends/asciidoc/selection.js";
import { DiagnosticLog } from "../../../src/source/diagnostics.js";
import { SourceFile } from "../../../src/source/file.js";
import { startOf } from "../../../src/source/origin.js";

const file = new SourceFile(
  "a.txt",
  "o\n# tag::a[]\na\n# tag::i[]\ni\n# end::i[]\n# end::a[]\n# tag::b[]\nb\n# end::b[]\n",
);

test.each([
  ["a", "ai"],
  ["a;!i", "a"],
  ["a;!*", "a"],
  ["i,b", "ib"],
  ["!a", "ob"],
  ["*", "aib"],
  ["*;!a", "b"],
  ["!*", "o"],
  ["**", "oaib"],
  ["**;!i", "oab"],
])("tags=%s", (tags, letters) => {
  const lines = linesInRegions(file, tags, startOf("b.adoc"), new DiagnosticLog());
  expect(lines.map((line) => file.line(line)).join("")).toBe(letters);
});

test("ranges may be open at the end", () => {
  expect(linesInRanges(file, "1;3..4;9..")).toEqual([1, 3, 4, 9, 10]);
});
