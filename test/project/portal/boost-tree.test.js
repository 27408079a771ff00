import { existsSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../support/context.js";
import { contentsOf, JAR, jamfile, library, quickbook, redirect, SIEVE, siteOf, TREE } from "./small-tree.js";

const INTRO = "libs/sieve/doc/html/sieve/intro.html";

const withSieve = (body) => ({
  ...TREE,
  "libs/sieve/doc/sieve.qbk": `${SIEVE}\n[section:more More]\n${body}\n[endsect]`,
});

/** The path that a reader ends at. */
function followed({ page }, start) {
  const [, url] = /http-equiv="refresh" content="0; url=([^"]+)"/.exec(page(start)) ?? [];
  return url ? followed({ page }, path.posix.join(path.posix.dirname(start), url)) : start;
}

function linksOn({ page }, name) {
  const links = [...page(name).matchAll(/<a [^>]*?href="([^"]+)"[^>]*>(.*?)<\/a>/g)];
  const fromRoot = (url) => path.posix.join(path.posix.dirname(name), url);
  return Object.fromEntries(links.map(([, url, words]) => [words.replace(/<.*?>/g, ""), fromRoot(url)]));
}

test("each library stands at the address that its redirect gives, and the theme is written once", () => {
  const tree = siteOf();
  expect(tree.build()).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Found a Boost tree.*\n$/) });
  const homes = ["libs/sieve", "libs/jar", "libs/kettle", "tools/whisk"];
  expect(homes.map((home) => followed(tree, `${home}/index.html`))).toEqual([
    "libs/sieve/doc/html/index.html",
    "doc/html/jar.html",
    "doc/antora/kettle/index.html",
    "tools/whisk/doc/html/index.html",
  ]);
  expect(tree.page("doc/antora/kettle/index.html")).toContain("It boils water.");
  expect(followed(tree, "libs/libraries.htm")).toBe("index.html");
  expect(Object.keys(contentsOf(tree.site)).filter((name) => name.endsWith("site.css"))).toHaveLength(1);
});

test("the front page lists libraries by name and by category, and every page leads to it", () => {
  const tree = siteOf();
  tree.build();
  const words = tree
    .page("index.html")
    .replace(/^.*<main/s, "")
    .replace(/(?:<.*?>|\s)+/gs, " ");
  expect(words).toMatch(/By name Jar C\+\+11 All about jar\. Kettle All about kettle\. Sieve /);
  expect(words).toMatch(/Algorithms .*Jar .* Sieve C\+\+17 .* Containers .*Jar .* Tools .*Whisk/);
  expect(linksOn(tree, "index.html")).toMatchObject({ Jar: "doc/html/jar.html" });
  for (const page of [INTRO, "doc/antora/kettle/whistle.html", "boost/jar.hpp.html"])
    expect(linksOn(tree, page)["Boost C++ Libraries"]).toBe("index.html");
});

test("links between libraries resolve by id, by C++ name and by path", () => {
  const tree = siteOf();
  tree.build();
  expect(linksOn(tree, INTRO)).toMatchObject({
    "boost::jar": "doc/html/boost/jar.html",
    "its guide": "doc/html/jar/filling.html",
    Kettle: "libs/kettle/index.html",
  });
  expect(linksOn(tree, "doc/html/jar/filling.html")["Choosing a mesh"]).toBe("libs/sieve/doc/html/sieve/mesh.html");
});

test("public headers and examples are published, and lead to their library and to what they include", () => {
  const tree = siteOf({
    ...TREE,
    "libs/sieve/example/unlinked.cpp": "#include <boost/jar.hpp>\n#include <vector>\n",
    "libs/sieve/include/boost/sieve/detail/wire.hpp": "struct wire;\n",
  });
  tree.build();
  const links = linksOn(tree, INTRO);
  expect(tree.page(links["the header"])).toMatch(/<span class="[^"]+">struct<\/span> mesh/);
  expect(tree.page(linksOn(tree, links["an example"])["Plain text"])).toBe(TREE["libs/sieve/example/shake.cpp"]);
  const inExample = linksOn(tree, "libs/sieve/example/unlinked.cpp.html");
  expect(inExample).toMatchObject({ Sieve: "libs/sieve/doc/html/index.html", "boost/jar.hpp": "boost/jar.hpp.html" });
  expect(inExample).not.toHaveProperty("vector");
  expect(existsSync(path.join(tree.site, "boost/sieve/detail"))).toBe(false);
});

test("each header in a shared folder has its own library in the masthead", () => {
  const tree = siteOf({ ...TREE, "libs/sieve/include/boost/sieve.hpp": "struct sieve;\n" });
  tree.build();
  const masthead = { page: (name) => /<header.*<\/header>/s.exec(tree.page(name))[0] };
  expect(linksOn(masthead, "boost/jar.hpp.html")).toHaveProperty("Jar", "doc/html/jar.html");
  expect(linksOn(masthead, "boost/sieve.hpp.html")).toHaveProperty("Sieve", "libs/sieve/doc/html/index.html");
});

test("no hidden file is published, and none from outside the tree", () => {
  const tree = siteOf({
    ...withSieve("[@../../.env hidden] [@../../example/outside.txt outside]"),
    "libs/sieve/.env": "private words",
  });
  symlinkSync(
    path.join(folderWith({ a: "private words" }), "a"),
    path.join(tree.root, "libs/sieve/example/outside.txt"),
  );
  expect(tree.build().stderr.match(/\[dead-link\]/g)).toHaveLength(2);
  expect(Object.values(contentsOf(tree.site)).join()).not.toContain("private words");
});

test.for([
  ["[link jar.spout words]", "unresolved-link"],
  ["[classref boost::jug words]", "unresolved-name"],
  ["[@../../../jug/index.html words]", "dead-link"],
  ["[@boost:/doc/html/jar/lids.html#screw words]", "dead-link"],
])("%s is a located warning, and keeps its words", ([link, code]) => {
  const tree = siteOf(withSieve(link));
  const { status, stderr } = tree.build();
  expect(stderr).toMatch(new RegExp(`^libs/sieve/doc/sieve.qbk:12:1: warning: .* \\[${code}\\]$`, "m"));
  expect(status).toBe(0);
  expect(tree.page("libs/sieve/doc/html/sieve/more.html")).toContain(">words<");
  expect(tree.build("--strict").status).toBe(1);
});

test("a dead link or picture leaves only its words, in a built page and in a copied one", () => {
  const tree = siteOf({
    ...withSieve("[@../../../jug/index.html a jug] [@../../notes/old.html notes]"),
    "libs/sieve/notes/old.html": '<body><a href="gone.html">gone</a> <img src="gone.png" alt="a chart"></body>',
  });
  expect(tree.build().stderr.match(/\[dead-link\]/g)).toHaveLength(3);
  expect(tree.page("libs/sieve/doc/html/sieve/more.html")).toContain("<a>a jug</a>");
  expect(tree.page("libs/sieve/notes/old.html")).toContain("<a>gone</a> a chart</body>");
});

test("a link whose page or target has moved leads to what it meant, with a warning", () => {
  const links =
    "[@../../../sieve/doc/mesh.html moved] [@../kettle/index.html short] [@{{BASE}}/include/boost/sieve/mesh.hpp unfilled]";
  const tree = siteOf(withSieve(`${links} [@/sieve/intro.html rooted] [@../../../gone/doc/index.html lost]`));
  expect(tree.build().stderr.match(/, so this leads to /g)).toHaveLength(3);
  const found = linksOn(tree, "libs/sieve/doc/html/sieve/more.html");
  expect(found).toMatchObject({
    moved: "libs/sieve/doc/html/sieve/mesh.html",
    short: "libs/kettle/index.html",
    unfilled: "libs/sieve/include/boost/sieve/mesh.hpp.html",
    rooted: INTRO,
  });
  expect(found).not.toHaveProperty("lost");
});

test("a menu's dead entry is mended on every page", () => {
  const docs = {
    "conf.py": 'project = "Urn"\n',
    "index.rst": "Urn\n===\n\n.. toctree::\n\n   tap\n   Gone <./gone.html#://>\n   Top <./index.html#://>\n",
    "tap.rst": "The tap\n=======\n",
  };
  const tree = siteOf({ ...TREE, ...library("urn", "doc/html/index.html", docs) });
  expect(tree.build().stderr).toMatch(/no page or file "libs\/urn\/doc\/html\/gone.html"/);
  expect(tree.page("libs/urn/doc/html/tap.html")).toMatch(/<span>Gone<.*href="index.html">Top/s);
});

test("checked-in pages at a library's address get the theme, and an old build of its source is replaced", () => {
  const old = (title, body) => `<meta name="generator" content="A tool"><title>${title}</title><p>${body}</p>`;
  const tree = siteOf({
    ...library("pan", "doc/index.html", {
      "Jamfile.v2": jamfile("pan.qbk"),
      "pan.qbk": quickbook("pan", "It fries."),
      "index.html": old("A tutorial", 'Heat it, then <a href="oil.html">add oil</a>.'),
      "oil.html": old("Oil", "A spoonful."),
      "oil.qbk": "A spoonful.",
    }),
    ...library("pot", "doc/index.html", {
      "Jamfile.v2": "html index : pot.adoc ;\n",
      "pot.adoc": "= Boost.Pot\n\nIt stews.\n",
      "index.html": old("Boost.Pot", "It boils."),
    }),
  });
  expect(tree.build().status).toBe(0);
  expect(tree.page(followed(tree, "libs/pan/index.html"))).toMatch(/"masthead".*Boost\.pan.*<main.*Heat it/s);
  expect(tree.page("libs/pan/doc/oil.html")).toMatch(/<main.*A spoonful/s);
  expect(tree.page("libs/pan/doc/html/index.html")).toContain("It fries.");
  expect(tree.page(followed(tree, "libs/pot/index.html"))).toMatch(/<main.*It stews/s);
});

test("a library that fails stops no other, and the run ends with a table and status 1", () => {
  const tree = siteOf({ ...TREE, "libs/jar/doc/jar.xml": JAR.replace("</library>", "") });
  const { status, stdout, stderr } = tree.build();
  expect(status).toBe(1);
  expect(stderr).toMatch(/^libs\/jar\/doc\/jar.xml:\d+:\d+: error/m);
  expect(stdout).toMatch(/^sieve +3 +\d +0\n(?:.*\n)*jar +0 +0 +1\n4 projects, 1 with errors +6 /m);
  expect(tree.page(INTRO)).toContain("its guide");
  expect(tree.page(followed(tree, "libs/jar/index.html"))).toContain("could not be built");
});

test("two libraries of the shared book that want one address each keep their page", () => {
  const rival = JAR.replace(/(?<!boost\/|<class name=")\bjar\b/g, "vat").replace("Holds", "Ferments");
  const docs = { "Jamfile.v2": jamfile("vat.xml"), "vat.xml": rival };
  const tree = siteOf({ ...TREE, ...library("vat", "../../doc/html/vat.html", docs) });
  expect(tree.build().stderr).toMatch(/vat.xml:\d+:\d+: warning: .*\[duplicate-page\]/);
  expect(tree.page("doc/html/boost/jar.html")).toContain("Holds");
  expect(tree.page("doc/html/boost/jar-vat.html")).toContain("Ferments");
});

test("--only builds the libraries that it names, and leaves the others as they were", () => {
  const tree = siteOf();
  expect(tree.build("--only", "sieve")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^1 project /m) });
  expect(existsSync(path.join(tree.site, "doc/html/jar/lids.html"))).toBe(false);
  tree.build();
  tree.save("libs/jar/doc/jar.xml", JAR.replace("A lid", "A cork"));
  tree.save("libs/sieve/doc/sieve.qbk", quickbook("sieve", "All new."));
  tree.env.SOURCE_DATE_EPOCH = "1800000000";
  tree.build("--only", "sieve,kettle");
  expect(tree.page("libs/sieve/doc/html/index.html")).toContain("All new.");
  expect(tree.page("doc/html/jar/lids.html")).toContain("A lid");
  expect(tree.build("--only", "seive")).toMatchObject({ status: 2, stderr: expect.stringContaining('mean "sieve"') });
});

test("pages written by hand keep their addresses, and a library inside another's manual is only listed", () => {
  const tree = siteOf({
    ...TREE,
    "libs/ladle/meta/libraries.json": '{"key": "ladle"}',
    "libs/ladle/index.html": '<title>Ladle</title><p>It serves. <a href="doc/soup.html">Soup</a></p>',
    "libs/ladle/doc/soup.html": "<title>Soup</title><p>Stir it first.</p>",
    "libs/sieve/fine/meta/libraries.json": '{"key": "sieve/fine", "name": "Fine"}',
    "libs/sieve/fine/index.html": redirect("../doc/html/sieve/mesh.html"),
  });
  expect(tree.build()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^5 projects /m) });
  expect(tree.page("libs/ladle/index.html")).toMatch(/<main.*It serves/s);
  expect(tree.page("libs/ladle/doc/soup.html")).toMatch(/<main.*Stir it first/s);
  expect(linksOn(tree, "index.html").Fine).toBe("libs/sieve/doc/html/sieve/mesh.html");
});

test("a library whose Jamfile only gathers the books of those inside it keeps its own pages", () => {
  const tree = siteOf({
    "libs/tray/meta/libraries.json": '[{"key": "tray"}, {"key": "tray/cup", "documentation": "cup/"}]',
    "libs/tray/index.html": `<title>Tray</title><p>${"It carries. ".repeat(20)}</p>`,
    "libs/tray/doc/build.jam": "alias boostrelease : ../cup/doc//standalone ;\n",
    "libs/tray/cup/index.html": redirect("doc/html/index.html"),
    "libs/tray/cup/doc/Jamfile.v2": jamfile("cup.qbk"),
    "libs/tray/cup/doc/cup.qbk": quickbook("cup", "It holds tea."),
  });
  expect(tree.build().status).toBe(0);
  expect(tree.page("libs/tray/index.html")).toMatch(/<main.*It carries/s);
  const copies = Object.entries(contentsOf(tree.site)).filter(([, text]) => text.includes("<p>It holds tea."));
  expect(copies.map(([name]) => name)).toEqual(["libs/tray/cup/doc/html/index.html"]);
});

test("faulty metadata is a located warning, and its library is still built", () => {
  const tree = siteOf({ ...TREE, "libs/jar/meta/libraries.json": '{\n  "key": "jar",\n}' });
  expect(tree.build().stderr).toMatch(/^libs\/jar\/meta\/libraries.json:3:1: warning/m);
  expect(tree.page("doc/html/jar/lids.html")).toContain("A lid");
});
