import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";

const SOURCES = {
  "guide.qbk": "[article Guide [quickbook 1.7] [id guide]]\n\n[include more/c%.qbk]\n",
  "more/c%.qbk": "\n[section:use Use]\n\nHow to use it.\n\n[endsect]\n",
  "logo.svg": "<svg/>",
  "own.css": "a { color: red }",
};

/** Returns a reader of the built files, which gives nothing for one that's absent. */
function build(settings) {
  const document = '[[document]]\nsource = "guide.qbk"\nparams = { "chunk.first.sections" = 1 }\n';
  const folder = folderWith({ ...SOURCES, "bdoc.toml": `${settings}\n${document}` });
  expect(bdoc(["build"], folder)).toMatchObject({ status: 0, stderr: "" });
  return (name) => {
    const file = path.join(folder, "html", name);
    return existsSync(file) ? readFileSync(file, "utf8") : undefined;
  };
}

test("a site's URL brings canonical links, a sitemap, and a 404 page that works at any depth", () => {
  const read = build('[site]\nurl = "https://example.org/docs"');
  expect(read("guide/use.html")).toContain('<link rel="canonical" href="https://example.org/docs/guide/use.html">');
  expect(read("sitemap.xml").match(/(?<=<loc>)[^<]+/g)).toEqual([
    "https://example.org/docs/index.html",
    "https://example.org/docs/guide/use.html",
  ]);
  expect(read("404.html")).toContain('<base href="https://example.org/docs/">');
  expect(read("404.html")).not.toContain("canonical");
});

test("with no URL there are none of those", () => {
  const read = build("");
  expect([read("sitemap.xml"), read("404.html")]).toEqual([undefined, undefined]);
  expect(read("index.html")).not.toContain("canonical");
});

test("the title, logo, colour and style sheet reach every page", () => {
  const read = build('title = "Mine"\n[site]\nlogo = "logo.svg"\naccent = "teal"\ncss = ["own.css"]');
  const page = read("guide/use.html");
  expect(page).toContain("<title>Use – Mine</title>");
  expect(page).toContain('<img src="../bdoc-assets/logo.svg"');
  expect(page.match(/[\w-]+\.css/g)).toEqual(["site.css", "extra-1.css"]);
  expect(read("bdoc-assets/logo.svg")).toBe(SOURCES["logo.svg"]);
  expect(read("bdoc-assets/extra-1.css")).toBe(SOURCES["own.css"]);
  expect(read("bdoc-assets/site.css")).toContain("--accent-light: teal");
});

test("a page's edit link names its own source and line", () => {
  const read = build('[site]\nedit-url = "https://example.org/edit/{path}#L{line}"');
  expect(read("guide/use.html")).toContain('href="https://example.org/edit/more/c%25.qbk#L2">Edit this page');
});
