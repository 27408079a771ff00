import { expect, test } from "vitest";
import { outlineOf } from "../../src/cpp/outline.js";
import { commentSaysWrong } from "../../src/samples/cpp/judge/intent.js";
import { isMisspellingOf } from "../../src/samples/cpp/library/misspellings.js";
import { folderWith } from "../support/context.js";
import { check, needTools, page } from "./checking.js";

test("an outline gives each name its namespace, and passes over bodies", () => {
  const { names } = outlineOf(`
    namespace lib { inline namespace v2 { struct first { int member; }; } }
    namespace lib { namespace v2 { template <class T> T second(T local) { int inner; return local; } } }
    namespace lib::io { const tag none((tag::init())); }
    #define LIB_VERSION 2`);
  const found = names.filter(({ kind }) => kind !== "namespace").map(({ scope, name, kind }) => [scope, name, kind]);
  expect(found).toEqual([
    ["lib", "first", "class"],
    ["lib", "second", "function"],
    ["lib::io", "none", "variable"],
    ["", "LIB_VERSION", "macro"],
  ]);
});

test.each([
  ["notfiy", "notify", true],
  ["aply", "apply", true],
  ["deffer", "defer", true],
  ["items", "item", false],
  ["rhs", "lhs", false],
  ["value2", "value1", false],
])("whether %s is a slip for %s", (written, meant, isSlip) => {
  expect(isMisspellingOf(written, meant)).toBe(isSlip);
});

test.each([
  ["error: no conversion", true],
  ["won't compile", true],
  ["not ok, it's const", true],
  ["no error here", false],
  ["error handling comes later", false],
  ["if there are two strings, it's an error", false],
])("whether %j calls its statement wrong", (comment, isSo) => {
  expect(commentSaysWrong(comment)).toBe(isSo);
});

test("a fragment is doubtful when the header that it needs, beside its README, is broken", (context) => {
  needTools(context);
  const folder = folderWith({
    "README.md": page("cpp", "jar first;"),
    "include/jar.hpp": "namespace pantry { struct jar { int size() { return 3 } }; }\n",
  });
  expect(check(folder, ["README.md"]).samples).toMatchObject([{ doubtful: true, rule: "broken-header" }]);
});

test("a fragment that names headers is doubtful if none of them has a class that it uses", (context) => {
  needTools(context);
  const folder = folderWith({
    "README.md": page("cpp", "#include <pantry/jar.hpp>\njar full;", "#include <pantry/jar.hpp>\nladle big;"),
    "include/pantry/jar.hpp": "#pragma once\nnamespace pantry { struct jar {}; }\n",
    "include/pantry/ladle.hpp": "#pragma once\nnamespace pantry { struct ladle {}; }\n",
  });
  expect(check(folder, ["README.md"]).samples).toMatchObject([
    { status: "passed" },
    { doubtful: true, rule: "missing-include" },
  ]);
});
