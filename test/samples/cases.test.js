import { cpSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "../support/context.js";
import { check, needTools } from "./checking.js";

const FOLDER = fileURLToPath(new URL("../../fixtures/samples", import.meta.url));
const CASES = readdirSync(FOLDER).filter((name) => path.extname(name) && name !== "README.md");

const SETTINGS = `format-version = 1
${CASES.map((name) => `[[document]]\nsource = "${name}"`).join("\n")}

[check]
include = ["include"]
skip-sections = ["Notation"]
strict-sections = ["Complete"]
claims = { "{X} takes {N} byte" = "sizeof({X}) == {N}" }
concepts.Stack = { models = ["std::vector<int>"], notation = "int depth = 3;" }
`;

let results;

/** One run serves all cases, so that they share a precompiled header. */
function resultsOf(name) {
  if (!results) {
    const folder = folderWith({ "bdoc.toml": SETTINGS });
    cpSync(FOLDER, folder, { recursive: true });
    results = check(folder).samples;
  }
  const isImported = (file) => name.endsWith(".qbk") && file.endsWith(".cpp");
  return results.filter(({ file }) => file === name || isImported(file));
}

test.for(CASES)("%s", { timeout: 600_000 }, (name, context) => {
  needTools(context);
  const comment = readFileSync(path.join(FOLDER, name), "utf8").split(" expect\n").at(-1);
  const expected = [...comment.matchAll(/^ *(\d+) (\w+) (\w+) ?(.*)$/gm)].map(([, line, kind, status, reason]) => ({
    line: Number(line),
    kind,
    status,
    reason: expect.stringContaining(reason),
  }));
  const inOrder = (list) => list.toSorted((a, b) => a.line - b.line || a.kind.localeCompare(b.kind));
  expect(inOrder(resultsOf(name))).toMatchObject(inOrder(expected));
});
