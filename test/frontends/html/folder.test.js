import { existsSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";

vi.setConfig({ testTimeout: 60_000 });

const FRONT = "<h1>Widgets</h1><p>Written by hand.";
const textAt = (...names) => readFileSync(path.join(...names), "utf8");

test("not even --force overwrites a source", () => {
  const folder = folderWith({ "index.html": FRONT });
  const { status, stderr } = bdoc(["build", ".", "-o", ".", "--force"], folder);
  expect([status, stderr]).toEqual([2, expect.stringContaining("index.html is a source")]);
  expect(textAt(folder, "index.html")).toBe(FRONT);
});

test("pages in doc/html get their site beside them", () => {
  const folder = folderWith({ "doc/html/start.htm": FRONT });
  expect(bdoc(["build", "doc"], folder).status).toBe(0);
  expect(textAt(folder, "doc/bdoc-html/start.htm")).toContain("Written by hand.");
  expect(textAt(folder, "doc/html/start.htm")).toBe(FRONT);
});

test("neither bdoc's own site nor a loop of links adds pages", () => {
  const folder = folderWith({ "index.html": FRONT });
  symlinkSync(folder, path.join(folder, "loop"), "junction");
  expect(bdoc(["build", "."], folder).status).toBe(0);
  expect(bdoc(["build", ".", "--no-cache"], folder).status).toBe(0);
  expect(["html/html", "html/loop"].filter((name) => existsSync(path.join(folder, name)))).toEqual([]);
});

test("a linked file comes along from outside the folder, unless it's hidden or the build is --safe", () => {
  const links = `${FRONT} <a href="../example/a.cpp">One</a> <a href="../.secret">Two</a>`;
  const folder = folderWith({ "doc/index.html": links, "example/a.cpp": "int a;", ".secret": "s" });
  bdoc(["build", "doc", "-o", "site"], folder);
  bdoc(["build", "doc", "-o", "safe", "--safe"], folder);
  const copies = ["site/_files/example/a.cpp", "site/_files/.secret", "safe/_files/example/a.cpp"];
  expect(copies.map((name) => existsSync(path.join(folder, name)))).toEqual([true, false, false]);
});

test("each page is read in the charset that it states", () => {
  const page = (charset, bytes) => Buffer.concat([Buffer.from(`<meta charset=${charset}><p>`), Buffer.from(bytes)]);
  const folder = folderWith({ "index.html": page("koi8-r", [0xc4, 0xc1]), "b.html": page("iso-8859-2", [0xb3]) });
  expect(bdoc(["build", "."], folder).stderr).not.toContain("encoding");
  expect(textAt(folder, "html/index.html")).toContain("<p>да</p>");
  expect(textAt(folder, "html/b.html")).toContain("<p>ł</p>");
});

test("a long run of pages in no stated charset gets five warnings", () => {
  const names = ["index", ..."abcdefg"].map((name) => [`${name}.html`, Buffer.from("<p>\xa9", "latin1")]);
  expect(bdoc(["build", "."], folderWith(Object.fromEntries(names))).stderr.match(/\[encoding\]/g)).toHaveLength(5);
});
