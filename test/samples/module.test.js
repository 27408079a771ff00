import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/context.js";
import { need } from "../support/tools.js";
import { check, page } from "./checking.js";

const MODULE = `#include <boost/python/def.hpp>
#include <boost/python/module.hpp>
BOOST_PYTHON_MODULE(numbers_ext) { boost::python::def("twice", twice); }`;

test("transcripts run against the page's extension module", (context) => {
  need(context, existsSync("/usr/include/boost/python.hpp"), "g++ libboost-python1.81-dev python3-dev");
  const parts = [
    page("cpp", "int twice(int number) { return 2 * number; }", MODULE),
    page("pycon", ">>> from numbers_ext import *\n>>> twice(4)\n8", ">>> twice(5)\n11", ">>> twice()"),
    page("cpp", 'def("twice", other_twice);'),
    page("pycon", ">>> twice()"),
  ];
  const folder = folderWith({ "guide.md": parts.join("").replaceAll("# Guide", "Then:") });
  const transcripts = check(folder, ["guide.md"]).samples.filter(({ kind }) => kind === "transcript");
  expect(transcripts).toMatchObject([
    { status: "passed" },
    { status: "failed", reason: expect.stringContaining('prints "10"') },
    { status: "failed", reason: expect.stringContaining("ArgumentError") },
    { status: "skipped", reason: expect.stringContaining("in no module") },
  ]);
});
