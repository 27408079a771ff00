// A component's reference stands at MrDocs' addresses, and the prose reaches it.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bdoc } from "../support/cli.js";
import { folderWith } from "../support/context.js";
import { findProgram, need } from "../support/tools.js";

const LINKS = {
  "cpp:box[]": "reference/kit/box.html",
  "cpp:kit::box::size[its size]": "reference/kit/base/size.html",
  "cpp:pack[]": "reference/kit/pack.html",
  "cpp:Packable[]": "reference/kit/Packable.html",
  "cpp:far::thing[]": "https://example.org/far/thing.html",
  "xref:reference:kit/box/2constructor.adoc[made]": "reference/kit/box/2constructor.html",
  "xref:reference:kit/box/operator_subs-0b.adoc[indexed]": "reference/kit/box/operator_subs.html",
  "xref:reference:kit/operator_eq.adoc[compared]": "reference/kit/operator_eq.html",
};

const LIBRARY = {
  "doc/antora.yml": `name: kit
version: ~
ext:
  cpp-reference:
    config: doc/mrdocs.yml
  cpp-tagfiles:
    using-namespaces: [kit]
    files:
      - file: doc/far.tag
        base_url: https://example.org/far/
`,
  "doc/far.tag":
    '<tagfile><compound kind="class"><name>far::thing</name><filename>thing.html</filename></compound></tagfile>',
  "doc/mrdocs.yml": `source-root: ..
input: [../include]
exclude: [../include/kit/impl]
include-symbols: ["kit::**"]
exclude-symbols: ["kit::box::secret"]
implementation-defined: ["kit::detail"]
see-below: ["kit::*_token"]
`,
  "doc/modules/ROOT/pages/index.adoc": `= Kit\n\n${Object.keys(LINKS).join("\n\n")}\n`,
  "include/kit/impl/inner.hpp": "namespace kit { struct inner {}; }\n",
  "include/kit/box.hpp": `namespace other { struct stranger {}; }
namespace kit {
namespace detail { struct node {}; }
struct copy_token { int bits; };
struct base { int size() const; };
/** Holds things. */
struct box : base {
  box();
  int& operator[](int);
  int operator[](int) const;
  void secret();
  /** Compares contents. */
  friend bool operator==(box const&, box const&);
};
void pack(int);
void pack(char);
#ifdef __cpp_concepts
template<class T> concept Packable = true;
#endif
}
`,
};

function build(testContext, files) {
  need(testContext, findProgram("doxygen"), "doxygen");
  const folder = folderWith(files);
  return { ...bdoc(["build", ".", "-o", "out", "--no-cache"], folder), site: path.join(folder, "out/kit") };
}

test("links by name and by resource id reach the symbols that the filters let through", (context) => {
  const { site, stderr, status } = build(context, LIBRARY);
  expect([status, stderr.match(/.*warning.*/g)]).toEqual([0, null]);
  const page = readFileSync(path.join(site, "index.html"), "utf8");
  const targets = [...page.slice(page.indexOf("<main")).matchAll(/<p>(?:<code>)?<a href="([^"#]*)/g)];
  expect(targets.map(([, url]) => url)).toEqual(Object.values(LINKS));

  const hasPage = (name) => existsSync(path.join(site, `reference/${name}.html`));
  const shown = ["index", "kit", "kit/copy_token", "kit/pack/2"];
  const hidden = ["kit/inner", "kit/detail", "kit/box/secret", "kit/copy_token/bits", "other/stranger"];
  expect([...shown, ...hidden].filter(hasPage)).toEqual(shown);
});

test("a link to a symbol that isn't there gets a warning at its place", (context) => {
  const page = "= Kit\n\nxref:reference:kit/crate.adoc[crate]\n";
  const { stderr } = build(context, { ...LIBRARY, "doc/modules/ROOT/pages/index.adoc": page });
  expect(stderr).toMatch(/index\.adoc:3:\d+: warning: .*crate/);
});

test("without its configuration the prose is still built", (context) => {
  const { "doc/mrdocs.yml": _, ...files } = LIBRARY;
  const { stderr, status } = build(context, files);
  expect(status).toBe(0);
  expect(stderr).toMatch(/antora\.yml:5:\d+: warning: "doc\/mrdocs.yml" is missing/);
});
