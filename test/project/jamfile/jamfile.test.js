import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readJamfile } from "../../../src/project/jamfile/index.js";
import { DiagnosticLog, Refusal } from "../../../src/source/diagnostics.js";
import { SourceReader } from "../../../src/source/reader.js";
import { folderWith } from "../../support/context.js";
import { fuzzing } from "../../support/fuzzing.js";

/** Reads `libs/a/doc/Jamfile` in a tree of `files`. Paths in the result start at the tree's root. */
function read(text, { files = [], format = "html", root = folderWith(emptyFiles(files)) } = {}) {
  const jamfile = path.join(root, "libs", "a", "doc", "Jamfile");
  const report = new DiagnosticLog();
  const reader = new SourceReader(report, { overlay: new Map([[jamfile, Buffer.from(text)]]) });
  const portable = (_, value) => (typeof value === "string" ? value.replaceAll(root + path.sep, "") : value);
  const books = JSON.parse(JSON.stringify(readJamfile(jamfile, format, { files: reader, report }), portable));
  const notes = report.diagnostics.map(({ origin, message }) => `${origin.line}: ${message}`);
  return { books, notes, document: books[0]?.document };
}

const emptyFiles = (names) => Object.fromEntries(names.map((name) => [name, ""]));

/** The value of some Jam words, after `setup`. */
function evaluated(words, setup = "") {
  return read(`${setup} local all = ${words} ; xml a : a.qbk : <xsl:param>v=$(all:J=,) ;`).document.params.v;
}

describe("targets", () => {
  test("a book takes the properties of the project and of the targets that it names", () => {
    const { books, notes } = read(`
      using quickbook ; import boostbook : boostbook ;
      project a/doc : requirements <xsl:param>toc.max.depth=1 <xsl:param>boost.root=../../.. : build-dir x ;
      xml text : a.qbk : <quickbook-define>plain <quickbook-define>set=a=b <include>parts <include>$(BOOST_ROOT) ;
      boostbook standalone : text : <xsl:param>toc.max.depth=4 <dependency>css ;
      install css : [ glob *.css ] : <location>html ;
      install pdfs : standalone/<format>pdf : <name>a.pdf ; explicit pdfs ;`);
    expect(notes).toEqual([]);
    expect(books).toHaveLength(1);
    expect(books[0]).toMatchObject({ name: "standalone", document: { source: "libs/a/doc/a.qbk" } });
    expect(books[0].document.params).toEqual({ "toc.max.depth": "4", "boost.root": "../../.." });
    expect(books[0].document.defines).toEqual({ plain: "", set: "a=b" });
    expect(books[0].document.includePaths[0]).toBe("libs/a/doc/parts");
  });

  test("requirements may depend on the format", () => {
    const text = `boostbook a : a.xml : <format>html:<xsl:param>on=web <format>pdf:<xsl:param>on=http\\://paper ;`;
    expect(read(text).document.params).toEqual({ on: "web" });
    expect(read(text, { format: "pdf" }).document.params).toEqual({ on: "http://paper" });
  });

  test("each book has its folder, and the one in the usual folder comes first", () => {
    const { books } = read(`
      path-constant here : . ;
      make sphinx : more/index.rst : @build ;
      actions build { make -C "$(>:D)" html ; { } }
      boostbook tutorial : tutorial.qbk : <format>html:<name>$(here)/html/tutorial ;
      boostbook main : main.qbk ;
      html paper : paper.rst : <location>html/papers ;
      html guide.html : guide.adoc : <asciidoctor-attribute>level=2 ;
      pdf guide.pdf : guide.adoc ;
      install copies : guide.html : <location>html/guide ;`);
    expect(books.map(({ name, output }) => [name, output])).toEqual([
      ["main", undefined],
      ["sphinx", "libs/a/doc/html/sphinx"],
      ["tutorial", "libs/a/doc/html/tutorial"],
      ["paper", "libs/a/doc/html/papers"],
      ["guide.html", "libs/a/doc/html/guide"],
    ]);
    expect(books[4].document).toMatchObject({ defines: { level: "2" }, params: { "root.filename": "guide" } });
  });

  test("an html target stays on one page, and only BoostBook takes stylesheet parameters", () => {
    const { books } = read(`
      project : requirements <xsl:param>chunk.section.depth=3 ;
      boostbook a : a.qbk ; html paper : paper.rst ; make sphinx : more/index.rst : @build ;`);
    expect(books.map(({ document }) => document.params)).toEqual([
      { "chunk.section.depth": "3" },
      { onechunk: "1", "root.filename": "paper" },
      {},
    ]);
  });

  test("explicit books, and those for another format, are built only when there's no other", () => {
    const names = (text) => read(text).books.map(({ name }) => name);
    const books = "boostbook print : a.qbk : <format>pdf ; boostbook web : a.qbk ; boostbook draft : b.qbk ;";
    expect(names(`${books} explicit draft ;`)).toEqual(["web"]);
    expect(names(`${books} alias boostrelease : draft ; explicit draft boostrelease ;`)).toEqual(["web", "draft"]);
    expect(names("boostbook only : a.qbk ; explicit only ;")).toEqual(["only"]);
    expect(names("xml part : a.qbk ;")).toEqual(["part"]);
  });

  test("AutoIndex's helpers are on the include path of a Jamfile that uses it", () => {
    const { document } = read("using auto-index ; xml a : a.qbk ;", { files: ["tools/auto_index/include/x.qbk"] });
    expect(document.includePaths).toEqual(["tools/auto_index/include"]);
  });
});

describe("doxygen targets", () => {
  const files = ["boost/a/one.hpp", "boost/a/two.hpp", "boost/a/detail/three.hpp", "boost/a/more/four.hpp"];
  const headersOf = (sources, options = { files }) =>
    read(`doxygen api : ${sources} ; xml a : a.qbk ;`, options).document.api[0].headers;

  test("settings become a job", () => {
    const { document } = read(
      String.raw`
      doxygen api : ../../../boost/a/one.hpp : <location>tmp <reftitle>"The API" <prefix>boost
        <doxygen:param>"PREDEFINED=A \\
            \"B(x)=int x\"" <xsl:param>boost.doxygen.refid=a.api ;
      boostbook a : a.qbk api ;`,
      { files },
    );
    expect(document.api).toMatchObject([
      {
        output: "libs/a/doc/tmp/api.xml",
        headers: ["boost/a/one.hpp"],
        doxygen: ['PREDEFINED=A "B(x)=int x"'],
        params: {
          "boost.doxygen.reftitle": "The API",
          "boost.doxygen.header.prefix": "boost",
          "boost.doxygen.refid": "a.api",
        },
      },
    ]);
  });

  test("a job goes to the book that depends on it, or else to all", () => {
    const { books } = read(`
      doxygen own : x.hpp ; doxygen loose : y.hpp ;
      xml text : a.qbk : <dependency>own.xml ; boostbook a : text ; boostbook b : b.qbk ;`);
    expect(books.map(({ document }) => document.api.map(({ output }) => path.basename(output)))).toEqual([
      ["own.xml", "loose.xml"],
      ["loose.xml"],
    ]);
  });

  test("globs match, exclude and descend", () => {
    expect(headersOf("[ glob ../../../boost/a/*.hpp : ../../../boost/a/t*.hpp ]")).toEqual(["boost/a/one.hpp"]);
    expect(headersOf("[ glob-tree-ex $(BOOST_ROOT)/boost : *.hpp : detail one.* ]")).toEqual([
      "boost/a/more/four.hpp",
      "boost/a/two.hpp",
    ]);
    expect(headersOf("[ set.difference [ glob ../../../boost/a/*.hpp ] : [ glob ../../../boost/a/o*.hpp ] ]")).toEqual([
      "boost/a/two.hpp",
    ]);
  });

  test("without boost/, the library's own headers stand in", () => {
    const own = ["libs/a/include/boost/a/one.hpp"];
    expect(headersOf("[ glob ../../../boost/a/*.hpp ]", { files: own })).toEqual(own);
  });

  test("they stand in too when a folder named boost holds something else", () => {
    const own = ["libs/a/include/boost/a/one.hpp"];
    const options = { files: [...own, "boost/a/README"] };
    expect(headersOf("[ glob ../../../boost/a/*.hpp ]", options)).toEqual(own);
    expect(headersOf("../../../boost/a/one.hpp", options)).toEqual(own);
  });

  test("with no headers at all, the cause is named", () => {
    const { notes } = read("doxygen api : [ glob ../../../boost/a/*.hpp ] ; xml a : a.qbk ;");
    expect(notes).toEqual([expect.stringMatching(/^1: .*only a full Boost checkout.*"headers" in bdoc.toml/)]);
  });
});

describe("the language", () => {
  test.each([
    ['"a b" c\\ d "#e" # f\n #| g\n |# ";"', "", "a b,c d,#e,;"],
    ["$(x)-$(y)", "x = a b ; constant y : 1 2 ;", "a-1,a-2,b-1,b-2"],
    ["$(x)", "x = a ; x += b ; x ?= c ;", "a,b"],
    ["$(x[2]) $(x[2-]) $(x[-1]) $($(y)[1])", "x = a b c ; y = x ;", "b,b,c,c,a"],
    ["$(x:D) $(x:B) $(x:S=.xml) $(x:BS) $(x:U) $(none:E=e)", "x = d/f.qbk ;", "d,f,d/f.xml,f.qbk,D/F.QBK,e"],
    ["$(x)", "x = out ; { local x = in ; }", "out"],
    ["$(x)", "if --index in [ modules.peek : ARGV ] { x = a ; } else if ! $(no) && ( b = b || c ) { x = b ; }", "b"],
    ["$(x)", "for local n in a b { x += <$(n)> ; }", "<a>,<b>"],
    ["[ r a b c : d ]", "rule r ( one rest * : two ? ) { return $(two) $(rest) $(one) ; }", "d,b,c,a"],
    [String.raw`[ regex.replace "a\\b" "\\\\" / ] [ path.join a ../b c ]`, "", "a/b,b/c"],
  ])("%s", (words, setup, value) => {
    expect(evaluated(words, setup)).toBe(value);
  });

  test("switch takes the first case that matches", () => {
    expect(evaluated("$(y)", "switch a/b.c { case b* : y = 1 ; case *.c : y = 2 ; case * : y = 3 ; }")).toBe("2");
  });

  test("a target may drop a requirement, and takes the usage requirements of its sources", () => {
    const { document } = read(`project : requirements <quickbook-define>A <quickbook-define>B : source-location src ;
      xml a : usage-requirements <xsl:param>x=1 : sources a.qbk : requirements -<quickbook-define>A ;
      boostbook b : a ;`);
    expect(document).toMatchObject({ source: "libs/a/doc/src/a.qbk", params: { x: "1" } });
    expect(document.defines).toEqual({ B: "" });
  });

  test("a glob gives relative names, and excludes nothing by the folders above its own", () => {
    const files = ["libs/a/doc/in/x.h", "libs/a/doc/in/y.h", "libs/a/doc/in/libs/z.h"];
    const text =
      "h = [ set.difference [ glob-tree-ex in : *.h : libs ] : in/y.h ] ; xml a : a.qbk : <xsl:param>v=$(h:J=,) ;";
    expect(read(text, { files }).document.params.v).toBe("in/x.h");
  });

  test("what can't be evaluated is skipped with a note at its line", () => {
    const { document, notes } = read(`local x = [ SHELL date ] ;
      while $(x) { y = 1 ; }
      make made.qbk : script.py : @run ;
      broken ] statement ;
      xml a : a.qbk : <xsl:param>kept=1 <xsl:param>lost=$(UNSET)
        <toolset>gcc:<include>x ;
      boostbook b : a;`);
    expect(document.params).toEqual({ kept: "1" });
    expect(notes.map((note) => Number.parseInt(note, 10)).sort()).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });
});

describe("robustness", () => {
  test("any mix of words is read or refused", () => {
    const words = String.raw`; ; ; : : [ ] { } ( ) = += ! && if else for in rule local return actions switch project
      requirements xml boostbook doxygen html make alias explicit constant path-constant glob glob-tree path.join r x a a.qbk
      $(x) $(x:J=) $(x[0-9]) $( $(x:D=) <dependency>a <format>pdf: <name> * "" " \ # #| |#`.split(/\s+/);
    const root = folderWith();
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...words, "\n"), { maxLength: 40, size: "max" }), (all) => {
        try {
          expect(read(all.join(" "), { root }).books).toBeInstanceOf(Array);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
      }),
      fuzzing,
    );
  });

  test.each([
    ["nested calls", `x = ${"[ r ".repeat(100_000)}`],
    ["nested blocks", "{ ".repeat(100_000)],
    ["nested variables", `x = ${"$(".repeat(1000)}${")".repeat(1000)} ;`],
    ["endless recursion", "rule r { r ; } r ;"],
    ["a growing product", `x = a b ; ${"x = $(x)$(x) ; ".repeat(40)}`],
    ["nested loops", `x = a b c d ; ${"for n in $(x) { ".repeat(30)}${"} ".repeat(30)}`],
  ])("refuses %s", (_, text) => {
    expect(() => read(text)).toThrow(Refusal);
  });

  test("targets that name each other end the search", () => {
    expect(read("xml a : b ; xml b : a ; boostbook c : a ;").books).toEqual([]);
  });
});
