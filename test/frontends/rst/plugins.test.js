import path from "node:path";
import { expect, test } from "vitest";
import { parse } from "../../../src/frontends/rst/index.js";
import { SourceFile } from "../../../src/source/file.js";
import { contextFor, folderWith } from "../../support/context.js";

test("a plugin's directive gets its argument, options and body, and overrules a standard one", () => {
  const file = path.join(folderWith(), "a.rst");
  const calls = [];
  const note = (call) => {
    calls.push(call);
    return [{ type: "thematicBreak", origin: call.origin }];
  };
  const context = { ...contextFor(file), directives: new Map([["note", note]]) };
  const tree = parse(new SourceFile(file, "\n.. note:: two words\n   :size: 3\n\n   a\n     b\n"), context);
  expect(calls).toEqual([
    { argument: "two words", options: { size: "3" }, body: "a\n  b", origin: { file, line: 2, column: 1 } },
  ]);
  expect(tree.children.map(({ type }) => type)).toEqual(["thematicBreak"]);
  expect(context.report.diagnostics).toEqual([]);
});
