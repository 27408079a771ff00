import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bdoc } from "../../support/cli.js";
import { folderWith } from "../../support/context.js";
import { findProgram, need } from "../../support/tools.js";

const PROJECT = {
  "docs/conf.py": 'extensions = ["breathe"]\n',
  "docs/index.rst": "API\n===\n\n.. doxygenclass:: jar\n\n.. doxygengroup:: Lid_tools\n\n.. doxygenenum:: absent\n",
  "include/jar.hpp": `/// @defgroup Lid_tools Lids
namespace lib {
/** Holds things.
\\verbatim embed:rst
It is **glass**.
\\endverbatim */
class jar {};
/// Opens a jar.
/// @ingroup Lid_tools
void twist(jar& target);
/// No page names this.
class secret {};
}
`,
};

function build(env) {
  const folder = folderWith(PROJECT);
  const { status, stderr } = bdoc(["build", "--no-cache"], folder, env);
  return { status, stderr, page: (name) => readFileSync(path.join(folder, "html", name), "utf8") };
}

test("directives show the declarations that they name, and no others", { timeout: 60_000 }, (context) => {
  need(context, findProgram("doxygen"), "doxygen");
  const { stderr, page } = build();
  expect(page("lib/jar.html")).toContain("<strong>glass</strong>");
  expect(page("index.html")).toContain("twist");
  expect(page("index.html")).not.toContain("secret");
  expect(stderr.match(/warning: .*/g)).toEqual([expect.stringContaining('"doxygenenum" names nothing')]);
});

test("without Doxygen the project builds, and the directives keep their text", { timeout: 60_000 }, () => {
  const { status, stderr, page } = build({ PATH: "" });
  expect(status).toBe(0);
  expect(stderr).toContain("when Doxygen is installed");
  expect(page("index.html")).toContain(".. doxygenclass:: jar");
});
