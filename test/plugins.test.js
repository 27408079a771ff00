// Runs the plugin and the program that the manual shows.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bdoc } from "./support/cli.js";
import { folderWith } from "./support/context.js";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));
const manual = readFileSync(path.join(PACKAGE, "docs/plugins.md"), "utf8");
const [settings, plugin, program] = [...manual.matchAll(/^```\w+\n(.*?)^```$/gms)].map(([, code]) => code);

function projectWith(files) {
  const folder = folderWith(files);
  mkdirSync(path.join(folder, "node_modules"));
  symlinkSync(PACKAGE, path.join(folder, "node_modules/bdoc"), "junction");
  return folder;
}

test("a plugin adds a front end, a directive, a pass and a back end", () => {
  const folder = projectWith({
    "bdoc.toml": settings,
    "house-style.mjs": plugin,
    "guide.md": "# Guide\n\nYou simply call it.\n\n```{since}\n1.2\n```\n",
    "releases.news": "Faster.\n",
  });
  const run = bdoc(["build", "--format", "text", "-o", "out"], folder);
  expect(run).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("guide.md:3:1: warning: it never is [style]"),
  });
  expect(readFileSync(path.join(folder, "out/all.txt"), "utf8")).toMatch(/Since version 1\.2\..*NewsFaster\./s);
});

test.each([
  ["is missing", {}, /^bdoc\.toml:1:1: error: can't load the plugin "p\.mjs"/],
  ["misnames a part", { "p.mjs": "export default { pass: [] };" }, /^bdoc\.toml:1:1: error: .*"pass" is none of/],
  [
    "throws",
    { "p.mjs": "export default { passes: [() => () => { throw new Error('oh'); }] };" },
    /^a\.md:1:1: error: .*oh/m,
  ],
])("a plugin that %s is a located error", (_, files, message) => {
  const run = bdoc(["build"], folderWith({ "bdoc.toml": 'plugins = ["p.mjs"]', "a.md": "# A", ...files }));
  expect(run).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  expect(run.stderr).not.toMatch(/^\s+at /m);
});

test("a program builds and parses through the API", () => {
  const folder = projectWith({
    "main.mjs": program,
    "doc/guide.qbk": "[article Guide [quickbook 1.7]]\n\n    int x;\n",
  });
  const run = spawnSync(process.execPath, ["main.mjs"], { cwd: folder, encoding: "utf8" });
  expect(run.stdout).toBe(`${path.join(folder, "doc", "guide.qbk")} 3\n`);
  expect(readFileSync(path.join(folder, "site/index.html"), "utf8")).toContain("Guide");
});

test("the example plugin's late pass sees pages and resolved links", () => {
  const folder = projectWith({
    "bdoc.toml": 'plugins = ["backlinks.mjs"]\npage-depth = 1',
    "backlinks.mjs": readFileSync(path.join(PACKAGE, "examples/backlinks.js")),
    "a.md": "# A\n\n## Use\n\nSee [below](#deep).\n\n## Design\n\n### Deep\n",
  });
  expect(bdoc(["build"], folder).status).toBe(0);
  const page = (name) => readFileSync(path.join(folder, "html", name), "utf8");
  expect(page("design.html")).toContain('Linked from: <a href="use.html">Use</a>');
  expect(page("use.html")).not.toContain("Linked from");
});

test("a plugin's API reader comes before Doxygen", () => {
  const folder = folderWith({
    "bdoc.toml": 'plugins = ["p.mjs"]\n[[document]]\nsource = "a.qbk"\n[[document.api]]\noutput = "ref.xml"',
    "p.mjs": `export default { apiReaders: [({ origin }) =>
      [{ type: "paragraph", origin, children: [{ type: "text", value: "My reference", origin }] }]] };`,
    "a.qbk": "[article A [quickbook 1.7]]\n\n[xinclude ref.xml]\n",
  });
  expect(bdoc(["build"], folder).status).toBe(0);
  expect(readFileSync(path.join(folder, "html/index.html"), "utf8")).toContain("My reference");
});
