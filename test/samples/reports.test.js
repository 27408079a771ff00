import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/context.js";
import { check, page, run, settings } from "./checking.js";

test.each([
  ["no listings", "# Guide\n", "have no listings"],
  ["listings with no language", page("", "1 + 1"), "mark the listings"],
  ["only skipped listings", "# Guide\n\n<!-- bdoc: skip too slow -->\n\n```cpp\nint n;\n```\n", "too slow"],
])("a run on %s says that it checked nothing", (_, text, cause) => {
  const { stderr } = run(folderWith({ "guide.md": text }), ["check", "guide.md"]);
  expect(stderr).toContain("NOTHING WAS CHECKED");
  expect(stderr).toContain(cause);
});

test("a runner's rule and depth are reported, and only a full pass earns the mark or satisfies a baseline", () => {
  const plugin = `export default { sampleRunners: [{ languages: ["js"], plan: (samples) => samples.map((sample) => ({
    kind: "fragment", origin: sample.origin, text: sample.code, samples: [sample],
    run: async () => ({ status: "passed", rule: "a-rule", depth: process.env.DEPTH, checkedWith: "Our runner" }) })) }] };`;
  const toml = settings().replace("[[", 'plugins = ["runner.mjs"]\n[[');
  const folder = folderWith({ "guide.md": page("js", "1 + 1;"), "bdoc.toml": toml, "runner.mjs": plugin });
  const isMarked = () => {
    run(folder, ["build", "-o", "site"]);
    return readFileSync(path.join(folder, "site", "index.html"), "utf8").includes("Our runner");
  };
  expect(check(folder, ["--update-baseline"], { DEPTH: "run" }).samples).toMatchObject([
    { rule: "a-rule", depth: "run" },
  ]);
  expect(isMarked()).toBe(true);
  expect(run(folder, ["check", "--reporter", "junit"], { DEPTH: "parsed" })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('<property name="rule" value="a-rule"/><property name="depth" value="parsed"/>'),
    stderr: expect.stringContaining("--update-baseline"),
  });
  expect(isMarked()).toBe(false);
});

test("a plugin's function makes runners for the project, and they take a language over from the built-in ones", () => {
  const plugin = `export default { sampleRunners: [async ({ settings }) => [{ languages: ["cpp"], plan: (samples) =>
    samples.map((sample) => ({ kind: "fragment", origin: sample.origin, text: sample.code, samples: [sample],
      run: async () => ({ status: "skipped", reason: settings.title }) })) }]] };`;
  const toml = settings().replace("[[", 'title = "Ours"\nplugins = ["runner.mjs"]\n[[');
  const folder = folderWith({ "guide.md": page("cpp", "int a = 1;"), "bdoc.toml": toml, "runner.mjs": plugin });
  expect(check(folder).samples).toMatchObject([{ status: "skipped", reason: "Ours" }]);
});
