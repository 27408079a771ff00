import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bdoc } from "../support/cli.js";
import { folderWith } from "../support/context.js";

function builtProject() {
  const folder = folderWith({ "a.adoc": "= A\n\ninclude::b.adoc[]\n\nimage::c.svg[]\n", "b.adoc": "First words.\n" });
  const cache = folderWith();
  const build = (...flags) => bdoc(["build", "a.adoc", ...flags], folder, { BDOC_CACHE_DIR: cache });
  const page = () => readFileSync(path.join(folder, "html/index.html"), "utf8");
  return { folder, cache, build, page, first: build() };
}

test("a build with nothing changed writes nothing, and repeats its warnings", () => {
  const { build, first } = builtProject();
  expect(first.stderr).toMatch(/missing-image/);
  expect(build()).toMatchObject({ stdout: expect.stringMatching(/up to date/), stderr: first.stderr });
  expect(build("--strict").status).toBe(1);
});

test("a changed source, a file that was missing and a lost page are each noticed", () => {
  const { folder, build, page } = builtProject();
  writeFileSync(path.join(folder, "b.adoc"), "Other words.\n");
  build();
  expect(page()).toContain("Other words.");
  writeFileSync(path.join(folder, "c.svg"), "<svg/>");
  expect(build().stderr).toBe("");
  rmSync(path.join(folder, "html/index.html"));
  build();
  expect(page()).toContain("Other words.");
});

test("a damaged cache changes nothing", () => {
  const { cache, build, first } = builtProject();
  const records = readdirSync(cache, { recursive: true }).filter((name) => name.endsWith(".json"));
  expect(records).toHaveLength(1);
  for (const damage of ['{"digest": "x", "value": {"stamps": []}}', "{", "null"]) {
    writeFileSync(path.join(cache, records[0]), damage);
    expect(build()).toMatchObject({ status: 0, stderr: first.stderr });
  }
});

test("a failed build leaves the last site whole", () => {
  const { folder, build, page } = builtProject();
  const before = page();
  rmSync(path.join(folder, "b.adoc"));
  expect(build().status).toBe(1);
  expect(page()).toBe(before);
});
