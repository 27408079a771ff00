import { readFileSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";

const section = (id, title, body) => `<section id="${id}"><title>${title}</title>${body}</section>`;
const inNamespace = (name, members) => `<namespace name="${name}"><class name="grid">${members}</class></namespace>`;
const SUBSCRIPT = `<method-group name="access">
  <method name="operator[]"><type>int</type><purpose>One cell.</purpose></method>
</method-group>`;

const LIBRARY = `<library name="Shapes" dirname="shapes" id="shapes">
  ${section("talk", "Talk", `<para>${"A grid has operator [] and max_side, by Euler's rule. ".repeat(20)}</para>`)}
  ${section("examples", "Euler's Rule, in Some Worked Examples", "<para>Three of them.</para>")}
  ${section("rule", "Eulers Rule", "<para>It counts <emphasis>ver</emphasis>tices.</para>")}
  ${section("sides", "Sides", "<programlisting>template &lt;class T> T max_side(T shape);</programlisting>")}
  ${section("bodies", "Solid Bodies", "<para>Cubes.<indexterm><primary>polyhedron</primary></indexterm></para>")}
  <library-reference><header name="shapes.hpp">
    ${inNamespace("flat", SUBSCRIPT)}${inNamespace("deep", "")}
  </header></library-reference>
</library>`;

const FIRST_RESULTS = {
  max_side: "sides.html",
  "shapes::max_side()": "sides.html",
  MAX_SI: "sides.html",
  "euler's rule": "rule.html",
  "euler rule": "rule.html",
  vertices: "rule.html",
  "solid body": "bodies.html",
  polyhedron: "bodies.html",
  grid: "flat/grid.html",
  "deep::grid": "deep/grid.html",
  "operator[]": "flat/grid.html",
  "operator []": "flat/grid.html",
  "cubes vertices": undefined,
  "\\ (* ::": undefined,
  "": undefined,
};

test("the defining page comes before those that only mention a name", () => {
  const folder = folderWith({ "shapes.xml": LIBRARY });
  expect(bdoc(["build", "shapes.xml", "--param", "chunk.first.sections=1"], folder).status).toBe(0);
  const page = { bdoc: {} };
  runInNewContext(readFileSync(new URL("../../../themes/site/scripts/ranking.js", import.meta.url), "utf8"), page);
  runInNewContext(readFileSync(path.join(folder, "html/bdoc-assets/search.js"), "utf8"), page);

  const firstPage = (query) => page.bdoc.rank(page.bdoc.searchEntries, query).results[0]?.url.split("#")[0];
  const found = Object.keys(FIRST_RESULTS).map((query) => [query, firstPage(query)]);
  expect(Object.fromEntries(found)).toEqual(FIRST_RESULTS);
});
