import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { MANIFEST_NAME } from "../../src/project/manifest.js";
import { defaultOutput, writeOutput } from "../../src/project/output.js";
import { folderWith } from "../support/context.js";

const made = (files) => Object.entries(files).map(([name, text]) => ({ path: name, bytes: Buffer.from(text) }));
const listing = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name !== MANIFEST_NAME)
    .sort();

test("stale files go, and hand-kept ones stay", () => {
  const folder = folderWith({ "logo.png": "logo", "same.png": "same" });
  writeOutput(made({ "a.html": "a", "old/b.html": "b", "edited.html": "c", "same.png": "same" }), folder, "site");
  writeFileSync(path.join(folder, "edited.html"), "mine now");
  writeOutput(made({ "a.html": "a" }), folder, "site");
  expect(listing(folder)).toEqual(["a.html", "edited.html", "logo.png", "same.png"]);
});

test("an unchanged file isn't written again", () => {
  const folder = folderWith();
  const stamps = () => ["a.html", MANIFEST_NAME].map((name) => statSync(path.join(folder, name)).ctimeMs);
  writeOutput(made({ "a.html": "a" }), folder, "site");
  const before = stamps();
  expect(writeOutput(made({ "a.html": "a" }), folder, "site")).toBe(0);
  expect(stamps()).toEqual(before);
});

test("another's file is overwritten only by force", () => {
  const folder = folderWith({ "index.html": "theirs" });
  const files = made({ "a.html": "a", "index.html": "ours" });
  expect(() => writeOutput(files, folder, "site")).toThrow(/index.html.*--force/);
  expect(listing(folder)).toEqual(["index.html"]);
  writeOutput(files, folder, "site", true);
  expect(readFileSync(path.join(folder, "index.html"), "utf8")).toBe("ours");
});

test("two builds share a folder", () => {
  const folder = folderWith();
  writeOutput(made({ "a.html": "a" }), folder, "site");
  writeOutput(made({ "a.pdf": "a" }), folder, "book");
  expect(listing(folder)).toEqual(["a.html", "a.pdf"]);
});

test("the run after one that broke off puts all right", () => {
  const folder = folderWith();
  const unwritable = { path: "a.html/inner.html", bytes: Buffer.from("x") };
  expect(() => writeOutput([...made({ "a.html": "cut sh", "b.html": "b" }), unwritable], folder, "site")).toThrow();
  writeOutput(made({ "a.html": "cut short no more" }), folder, "site");
  expect(listing(folder)).toEqual(["a.html"]);
  expect(readFileSync(path.join(folder, "a.html"), "utf8")).toBe("cut short no more");
});

test("neither a name, a link nor a forged manifest reaches outside the folder", () => {
  const outer = folderWith({ "keep.txt": "keep" });
  const folder = path.join(outer, "site");
  mkdirSync(folder);
  symlinkSync(outer, path.join(folder, "link"));
  expect(() => writeOutput(made({ "../x.html": "x" }), folder, "site")).toThrow(/outside/);
  expect(() => writeOutput(made({ "link/x.html": "x" }), folder, "site")).toThrow(/outside/);
  writeFileSync(
    path.join(folder, MANIFEST_NAME),
    JSON.stringify({ builds: { site: { "../keep.txt": "", "link/keep.txt": "" } } }),
  );
  writeOutput([], folder, "site");
  expect(readdirSync(outer).sort()).toEqual(["keep.txt", "site"]);
});

test("the default folder gives way to another tool's site", () => {
  expect(path.basename(defaultOutput(folderWith({ "html/logo.png": "" })))).toBe("html");
  expect(path.basename(defaultOutput(folderWith({ "html/index.html": "" })))).toBe("bdoc-html");
});
