// A plugin's directive gets the same call from AsciiDoc and from Markdown.
import path from "node:path";
import { expect, test } from "vitest";
import { parse as parseAsciiDoc } from "../../src/frontends/asciidoc/index.js";
import { parse as parseMarkdown } from "../../src/frontends/markdown/index.js";
import { SourceFile } from "../../src/source/file.js";
import { contextFor } from "../support/context.js";

test.each([
  ["a.adoc", parseAsciiDoc, "[rule,wide,colour=red]\n--\n*one*\n\n  two\n--\n"],
  ["a.md", parseMarkdown, "```{rule} wide\n:colour: red\n\n*one*\n\n  two\n```\n"],
])("%s", async (name, parse, text) => {
  const calls = [];
  const rule = ({ origin, ...call }) => {
    calls.push(call);
    return [{ type: "thematicBreak", origin }];
  };
  const source = path.resolve(name);
  const section = await parse(new SourceFile(source, text), {
    ...contextFor(source),
    directives: new Map([["rule", rule]]),
  });
  expect(calls).toEqual([{ argument: "wide", options: { colour: "red" }, body: "*one*\n\n  two" }]);
  expect(section.children.map(({ type }) => type)).toEqual(["thematicBreak"]);
});

test("AsciiDoc includes what bdoc made in place of a generated file", async () => {
  const source = path.resolve("a.adoc");
  const made = { type: "thematicBreak", origin: { file: source, line: 1, column: 1 } };
  const generated = (file) => (file === path.resolve("reference.xml") ? [made] : undefined);
  const file = new SourceFile(source, "Before.\ninclude::reference.xml[]\nAfter.\n");
  const section = await parseAsciiDoc(file, { ...contextFor(source), generated });
  expect(section.children.map(({ type }) => type)).toEqual(["paragraph", "thematicBreak", "paragraph"]);
});
