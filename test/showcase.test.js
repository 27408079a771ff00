import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { bdoc } from "./support/cli.js";
import { folderWith } from "./support/context.js";
import { findProgram, need } from "./support/tools.js";

const SHOWCASE = fileURLToPath(new URL("../fixtures/showcase", import.meta.url));

/** Builds a copy of the showcase in a folder called `name`; returns each output file's bytes. */
function buildCopy(name, ...flags) {
  const folder = path.join(folderWith(), name);
  cpSync(SHOWCASE, folder, { recursive: true });
  const run = bdoc(["build", "-o", "out", "--strict", "--no-cache", ...flags], folder, { SOURCE_DATE_EPOCH: "0" });
  expect(run).toMatchObject({ status: 0, stderr: "" });
  const out = path.join(folder, "out");
  const files = readdirSync(out, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map((entry) => path.join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((file) => [path.relative(out, file).replaceAll(path.sep, "/"), readFileSync(file, "latin1")]),
  );
}

test.each(["html", "pdf"])("the %s is the same from any folder", (format) => {
  expect(buildCopy("plain", "--format", format)).toEqual(buildCopy("mön dossier", "--format", format));
});

test("each format links into another", () => {
  const site = buildCopy("tour");
  const main = (page) => /<main.*<\/main>/s.exec(site[page])[0];
  expect(main("index.html")).toContain('href="multi_array/Grid.html');
  expect(main("multi_array/multi_array/tutorial.html")).toContain('href="../../numpy/index.html');
  expect(main("traits/traits/changes.html")).toContain('href="../../multi_array/boost/multi_array.html');
  expect(main("numpy/index.html")).toContain('href="../b2/index.html#python-extension');
  expect(main("b2/index.html")).toContain('href="../traits/index.html');
});

test("the samples pass", (context) => {
  const present =
    findProgram("g++") &&
    existsSync("/usr/include/boost/python/numpy.hpp") &&
    existsSync("/usr/lib/python3/dist-packages/numpy");
  need(
    context,
    present,
    "g++ libboost1.81-dev libboost-python1.81-dev libboost-numpy1.81-dev python3-dev python3-numpy",
  );
  const run = bdoc(["check", "--reporter", "json", "--no-cache"], SHOWCASE);
  const samples = JSON.parse(run.stdout).samples.filter(({ kind }) => kind !== "other");
  expect(samples.filter(({ status }) => status !== "passed")).toEqual([]);
  expect(new Set(samples.map(({ kind }) => kind))).toEqual(
    new Set(["program", "fragment", "transcript", "claim", "synopsis", "concept"]),
  );
  expect(run.status).toBe(0);
});
