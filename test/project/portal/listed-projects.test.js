import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { needTools, page, program } from "../../samples/checking.js";
import { BDOC, bdoc } from "../../support/cli.js";
import { siteOf } from "./small-tree.js";

const SETTINGS = `title = "Kitchen"

[[project]]
source = "oven/docs"
description = "Bakes things."

[[project]]
source = "hob/guide.adoc"
folder = "cooking/hob"
name = "Hob"
`;

const KITCHEN = {
  "bdoc.toml": SETTINGS,
  "oven/docs/index.md": "# Oven\n\nFor soup, use [the hob](../../hob/guide.adoc#rings).\n",
  "hob/guide.adoc": "= Hob\n\nIt boils.\n\n[#rings]\n== Rings\n\nThere are four rings.\n",
};

test("each project has a folder of the site, and a link to another's source leads to its page", () => {
  const { build, page } = siteOf(KITCHEN);
  expect(build()).toMatchObject({ status: 0, stderr: "" });
  expect(page("index.html")).toMatch(/href="cooking\/hob\/index.html">Hob<.*href="oven\/index.html">Oven<.*Bakes/s);
  expect(page("oven/index.html")).toContain('<a href="../cooking/hob/rings.html">the hob</a>');
});

test("a link to an anchor that another project's source lacks is a located warning", () => {
  const { build } = siteOf({ ...KITCHEN, "hob/guide.adoc": "= Hob\n\nIt boils.\n" });
  expect(build().stderr).toMatch(/^oven\/docs\/index.md:3:15: warning: no page with the anchor "rings"/);
});

test("the site's settings hold for each project that doesn't say otherwise", () => {
  const { build, page } = siteOf({
    ...KITCHEN,
    "bdoc.toml": `page-depth = 0\nrehype-plugins = ["./stamp.mjs"]\n${SETTINGS.replace("guide.adoc", "")}`,
    "stamp.mjs": 'export default () => (tree) => void tree.children.push({ type: "comment", value: "stamped" });',
    "oven/docs/index.md": "# Oven\n\nIt bakes.\n\n## Door\n\nIt shuts.\n",
    "oven/docs/bdoc.toml": "page-depth = 1\n",
  });
  expect(build()).toMatchObject({ status: 0, stderr: "" });
  expect(page("cooking/hob/index.html")).toMatch(/four rings.*<!--stamped-->/s);
  expect(page("oven/index.html")).not.toContain("It shuts.</p>");
});

test("projects may be files beside the settings", () => {
  const { build, page } = siteOf({
    "bdoc.toml": '[[project]]\nsource = "a.md"\n[[project]]\nsource = "b.md"\n',
    "a.md": "# A\n\nSee [B](b.md).\n",
    "b.md": "# B\n\nWords.\n",
  });
  expect(build()).toMatchObject({ status: 0, stderr: "" });
  expect(page("a/index.html")).toContain('<a href="../b/index.html">B</a>');
});

test.for([
  ['[[project]]\nsource = "grill"', /bdoc.toml:13:\d+: error: no such file or folder/],
  ['[[project]]\nsource = "hob"\nfolder = "oven"', /bdoc.toml:13:\d+: error: another project is in "oven"/],
  ['[[document]]\nsource = "hob/guide.adoc"', /error: one file can't list both/],
  ['[[project]]\nsource = "."\nfolder = "all"', /error: can't build all: it lists projects of its own/],
])("a wrong list is an error: %s", ([more, message]) => {
  const { build } = siteOf({ ...KITCHEN, "bdoc.toml": `${SETTINGS}\n${more}\n` });
  expect(build()).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test("check takes all projects or a choice, under the site's settings and then their own", (context) => {
  needTools(context);
  const { root, env } = siteOf({
    "bdoc.toml": `${["a", "b", "c"].map((name) => `[[project]]\nsource = "${name}"\n`).join("")}[check]\nflags = ["-DN=1"]`,
    "a/guide.md": page("cpp", program("static_assert(N == 1);")),
    "b/notes.png": "",
    "c/guide.md": page("cpp", program("static_assert(N == 1);")),
    "c/bdoc.toml": '[check]\nflags = ["-DN=2"]\n',
  });
  const check = (...flags) => {
    const { status, stdout, stderr } = bdoc(["check", "--reporter", "json", ...flags], root, env);
    return { status, stderr, results: JSON.parse(stdout).samples.map(({ file, status }) => `${file} ${status}`) };
  };
  expect(check()).toEqual({
    status: 1,
    stderr: expect.stringContaining("can't check b"),
    results: ["a/guide.md passed", "c/guide.md failed"],
  });
  expect(check("--only", "a")).toMatchObject({ status: 0, results: ["a/guide.md passed"] });
});

test("serve shows a choice of projects, and their edits", async () => {
  const { root, env, save } = siteOf(KITCHEN);
  const options = { cwd: root, env: { ...process.env, ...env } };
  const child = spawn(process.execPath, [BDOC, "serve", "--only", "oven", "--port", "0"], options);
  onTestFinished(() => child.kill());
  let url;
  for await (const line of createInterface(child.stdout)) {
    url = /http:\S+/.exec(line)?.[0];
    if (url) break;
  }
  child.stdout.resume();
  const textAt = async (name) => (await fetch(url + name)).text();
  expect(await textAt("")).toContain("Bakes things.");
  expect(await textAt("cooking/hob/")).not.toContain("It boils.");
  save("oven/docs/index.md", "# Oven\n\nMind the door.\n");
  await expect.poll(() => textAt("oven/"), { timeout: 60_000 }).toContain("Mind the door.");
});
