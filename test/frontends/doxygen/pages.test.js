import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { beforeEach, expect, test } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";
import { findProgram, need } from "../../support/tools.js";

beforeEach((testContext) => need(testContext, findProgram("doxygen"), "doxygen"));

const HEADER = `#pragma once
/// @file
/// Shapes.

/// @defgroup solids Solids
/// Things with sides.
namespace geo {
/// Anything with an area.
struct shape { virtual int area() const = 0; ///< How big it is.
};
/// A box, as @ref guide tells.
/// @ingroup solids
struct box : shape {
  explicit box(int side) : side(side) {} ///< Makes one.
  int area() const override { return side * side; }
  int side; ///< The length of a side.
private:
  int secret; ///< Nobody's business.
  friend int side_of(box); ///< Peeps in.
};
/// Doubles a box.
/// @ingroup solids
inline box twice(box b) { return box(2 * b.side); }
/// Suffixes.
inline namespace literals { /** A cube. */ box operator""_box(unsigned long long); }
/** @class geo::Drawable
    What can be drawn. */
}
`;

const PROJECT = {
  "doc/Doxyfile": "PROJECT_NAME = Geo\nINPUT = include doc\nRECURSIVE = YES\nEXAMPLE_PATH = examples\n",
  "include/geo/box.hpp": HEADER,
  "examples/demo.cpp": "#include <geo/box.hpp>\nint main() {\n  //! [make]\n  geo::box made(3);\n  //! [make]\n}\n",
  "doc/main.dox": `/** @mainpage Geometry
Start with @subpage guide.
*/
/** @page guide The guide
@section making Making a box
@snippet demo.cpp make
@section whole A whole program
@include demo.cpp
*/
/** @example demo.cpp */
`,
  "doc/read_me.md": "# Notes\n\n- [On `twice`](#on-twice)\n- [Lost](#nowhere)\n\n# On `twice`\n\nIt doubles.\n",
};

function build(files, ...flags) {
  const folder = folderWith(files);
  const run = bdoc(["build", ".", "-o", "site", "--no-cache", ...flags], folder);
  expect(run.status, run.stderr).toBe(0);
  const html = (name) => readFileSync(path.join(folder, "site", name), "utf8");
  const main = (name) => /<main.*<\/main>/s.exec(html(name))[0];
  return { folder, html, main, words: (name) => main(name).replace(/<[^>]+>/g, ""), messages: run.stderr };
}

test.for(["EXTRACT_ALL=NO", "HIDE_SCOPE_NAMES=YES"])(
  "with %s, every page and anchor that Doxygen links to is there",
  (setting) => {
    const doxyfile = `${PROJECT["doc/Doxyfile"]}${setting}\n`;
    const { folder, html } = build({ ...PROJECT, "doc/Doxyfile": doxyfile });
    const settings = `${doxyfile}GENERATE_LATEX=NO\nHAVE_DOT=NO\nQUIET=YES\n`;
    expect(spawnSync("doxygen", ["-"], { cwd: folder, input: settings }).status).toBe(0);
    const pages = readdirSync(path.join(folder, "html")).filter((name) => /(?<!_crawl)\.html$/.test(name));
    expect(pages).toEqual(expect.arrayContaining(["structgeo_1_1box.html", "group__solids.html", "guide.html"]));
    expect(pages.filter((name) => !existsSync(path.join(folder, "site", name)))).toEqual([]);
    const links = pages.flatMap((name) => [
      ...readFileSync(path.join(folder, "html", name), "utf8").matchAll(/href="(\w+\.html)#(g?a[\da-f]{32})"/g),
    ]);
    const reached = (page) => html(/http-equiv="refresh" content="0; url=([^"]+)/.exec(html(page))?.[1] ?? page);
    const lost = links.filter(([, page, anchor]) => !reached(page).includes(`id="${anchor}"`));
    expect(links.length).toBeGreaterThan(4);
    expect(lost.map(([link]) => link)).toEqual([]);
  },
);

test("pages hold their text, snippets and links", () => {
  const { main, words } = build(PROJECT);
  expect(main("index.html")).toContain('href="guide.html"');
  expect(main("index.html")).not.toContain('class="contents"');
  expect(main("guide.html")).toContain('id="making"');
  expect(words("guide.html")).toMatch(/Making a box.*geo::box made\(3\);.*A whole program.*int main/s);
  expect(words("group__solids.html")).toMatch(/Things with sides.*Doubles a box/s);
  expect(main("structgeo_1_1box.html")).toContain('href="guide.html"');
  expect(words("structgeo_1_1box.html")).not.toContain("secret");
  expect(words("classgeo_1_1Drawable.html")).toContain("What can be drawn.");
  expect(main("hierarchy.html")).toMatch(/geo::shape.*<ul.*geo::box/s);
});

test("a Markdown page answers at both of Doxygen's names for it, and GitHub's links to headings work", () => {
  const { folder, html, main, messages } = build(PROJECT);
  const names = ["md_doc_read_me.html", "md_doc_2read__me.html"];
  expect(readdirSync(path.join(folder, "site"))).toEqual(expect.arrayContaining(names));
  const page = main(names.find((name) => html(name).includes("<main")));
  const [, anchor] = /<a href="#([^"]+)">On <code>twice/.exec(page);
  expect(page).toMatch(new RegExp(`id="${anchor}".{0,80}On <code>twice</code>`));
  expect(messages).not.toContain("'on-twice'");
  expect(messages).toContain("'nowhere'");
});

test("a page whose comment is never closed is kept", () => {
  const { words, messages } = build({
    ...PROJECT,
    "doc/why.dox": "\n/*!\n\\page why Why\n\nBecause of \\ref nothing.\n",
  });
  expect(words("why.html")).toContain("Because of");
  expect(messages).toContain('doc/why.dox:2:1: warning: this comment has no "*/"');
  expect(messages).toMatch(/^doc\/why.dox:\d+:1: warning: unable to resolve reference to 'nothing'/m);
  expect(words("files.html")).not.toContain("bdoc-doxygen");
});

test("the tabs of a layout file order the sidebar, and what they leave out follows", () => {
  const layout = `<doxygenlayout version="1.0"><navindex>
    <tab type="usergroup" title="Learn" url="[none]"><tab type="user" url="@ref making" title="First steps"/></tab>
    <tab type="topics" title="By subject"/>
    <tab type="user" visible="no" url="hidden.html" title="Hidden"/>
  </navindex></doxygenlayout>`;
  const { html, messages } = build({ ...PROJECT, "DoxygenLayout.xml": layout });
  expect(html("index.html")).toMatch(/Learn.*By subject.*Notes.*Namespaces/s);
  expect(html("bdoc-assets/pages.js")).toMatch(
    /First steps.{0,20}guide.html#making|guide.html#making.{0,20}First steps/,
  );
  expect(html("index.html")).not.toContain("Hidden");
  expect(messages).not.toContain("layout");
});

test.for([
  ["a Sphinx project of one page", { "doc/source/conf.py": "project = 'Geo'\n", "doc/source/index.rst": "Geo\n===\n" }],
  [
    "a README and a layout file",
    {
      "README.md": "# Geo\n",
      "NOTES.md": "# Notes\n",
      "doc/DoxygenLayout.xml": "<doxygenlayout><class/></doxygenlayout>",
    },
  ],
])("the Doxyfile is found beside %s", ([, others]) => {
  expect(build({ ...PROJECT, ...others }).words("structgeo_1_1box.html")).toContain("Makes one.");
});

test("a template's placeholders are filled from CMakeLists.txt and from -D", () => {
  const { "doc/Doxyfile": _, ...sources } = PROJECT;
  const { words } = build(
    {
      ...sources,
      "CMakeLists.txt": "project(Solids VERSION 2.1)\nadd_subdirectory(doc)\n",
      "doc/CMakeLists.txt": `set(HEADERS \${PROJECT_SOURCE_DIR}/include/geo)\nconfigure_file(Doxyfile.in Doxyfile)\n`,
      "doc/Doxyfile.in":
        "PROJECT_NAME = @PROJECT_NAME@\nPROJECT_NUMBER = @PROJECT_VERSION@\nPROJECT_BRIEF = @MOTTO@\nINPUT = @HEADERS@\n",
    },
    "-DMOTTO=Square",
  );
  expect(words("index.html")).toMatch(/Solids.*Square.*2\.1/s);
  expect(words("structgeo_1_1box.html")).toContain("Makes one.");
});

test("a Doxyfile writes no file of its own, and runs a filter only with leave", () => {
  const settings = 'INPUT_FILTER = "sed s/Doubles/Enlarges/"\nGENERATE_TAGFILE = geo.tag\nOUTPUT_DIRECTORY = out\n';
  const files = { ...PROJECT, "doc/Doxyfile": PROJECT["doc/Doxyfile"] + settings };
  const plain = build(files);
  expect(readdirSync(plain.folder).sort()).toEqual(["doc", "examples", "include", "site"]);
  expect(plain.words("group__solids.html")).toContain("Doubles");
  expect(plain.messages).toContain("doc/Doxyfile:5:1: warning: INPUT_FILTER names a command");
  const toml = 'format-version = 1\n[[document]]\nsource = "doc/Doxyfile"\nrun-filters = true\n';
  expect(build({ ...files, "bdoc.toml": toml }).words("group__solids.html")).toContain("Enlarges");
});

test("code in comments is checked, and a failure points into the header", (testContext) => {
  need(testContext, findProgram("g++"), "g++");
  const header = `#pragma once
namespace geo {
/** A box.
 * @code
 * geo::box good{2};
 * good.area();
 * @endcode
 */
struct box {
  /// The area.
  /// @code
  /// geo::box bad{2};
  ///
  /// bad.volume();
  /// @endcode
  /// @code{.sh}
  /// make all
  /// @endcode
  int area() const { return side * side; }
  int side;
};
}
`;
  const folder = folderWith({ Doxyfile: "INPUT = include/geo\n", "include/geo/box.hpp": header });
  const { status, stdout, stderr } = bdoc(["check", "--no-cache"], folder);
  expect(stdout + stderr).toMatch(/^include\/geo\/box.hpp:14:.*volume/m);
  expect(stdout + stderr).toMatch(/[1-9] passed, 1 failed/);
  expect(status).toBe(1);
});

test.for([{}, { Jamfile: "make html : index.rst : @sphinx ;\n" }])(
  "a Doxyfile that writes inside Sphinx's output is built with the Sphinx project (%#)",
  (more) => {
    const { main, messages } = build({
      ...more,
      "conf.py": 'project = "Geo"\n',
      "index.rst": "Geo\n===\n\nSee `box <reference/structbox.html>`_.\n\n.. toctree::\n\n   use\n",
      "use.rst": "Use\n===\n\nWith care.\n",
      Doxyfile: "INPUT = box.hpp\nHTML_OUTPUT = html/reference\n",
      "box.hpp": "/// Has six sides.\nstruct box {};\n",
    });
    expect(messages).not.toContain("warning");
    expect(main("reference/structbox.html")).toContain("Has six sides.");
  },
);

test.for([
  ["cpp = 17", ["always"]],
  ["", ["always", "with_span"]],
  ["cpp = 2023", ["always", "with_span", "in_cpp23"]],
  ["cpp = 23\nmacros = { __cpp_lib_span = 0 }", ["always", "in_cpp23"]],
])("poxy's settings %j choose the declarations that are guarded by the standard's macros", ([settings, names]) => {
  const header = `/// @file

/// A.
void always();
#if __cpp_lib_span
/// B.
void with_span();
#endif
#if __cplusplus > 202002L
/// C.
void in_cpp23();
#endif
`;
  const toml = `name = "Kit"\n${settings}\n[sources]\npaths = ["include"]\n`;
  const page = build({ "poxy.toml": toml, "include/kit.hpp": header }).words("kit_8hpp.html");
  expect(["always", "with_span", "in_cpp23"].filter((name) => page.includes(name))).toEqual(names);
});
