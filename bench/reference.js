// Measures a build of a library that has a C++ reference, against Doxygen alone with the same settings.
// Usage: node bench/reference.js [BOOST_ROOT] [LIBRARY=beast]. Ends with status 1 if a target is missed.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { freshFolder, median, scratch, shown, timed, timedBdoc } from "./measure.js";

const [boost = process.env.BOOST_ROOT, library = "beast"] = process.argv.slice(2);
if (!boost) throw new Error("name a Boost tree, or set BOOST_ROOT");

const RUNS = 3;
const MOST_MEGABYTES = 1024;
const docs = path.resolve(boost, "libs", library, "doc");
const doxygen = execFileSync("sh", ["-c", "command -v doxygen"], { encoding: "utf8" }).trim();

/** Puts a `doxygen` wrapper on the PATH that records the settings of each run. Returns a function that lists them. */
function recordDoxygen() {
  const [programs, records] = [freshFolder(), freshFolder()];
  for (const folder of [programs, records]) mkdirSync(folder);
  writeFileSync(path.join(programs, "doxygen"), `#!/bin/sh\ntee "${records}/$$" | "${doxygen}" "$@"\n`, {
    mode: 0o755,
  });
  process.env.PATH = programs + path.delimiter + process.env.PATH;
  return () => readdirSync(records).map((name) => readFileSync(path.join(records, name), "utf8"));
}

const build = () => timedBdoc(["build", docs, "-o", freshFolder()]);

function buildFromCold() {
  rmSync(path.join(scratch, "cache"), { recursive: true, force: true });
  return build();
}

function doxygenAlone(settings) {
  const file = freshFolder();
  writeFileSync(file, `${settings}LAYOUT_FILE=\nOUTPUT_DIRECTORY="${freshFolder()}"\n`);
  return timed([doxygen, file], { cwd: docs });
}

const recorded = recordDoxygen();
buildFromCold();
const jobs = recorded();
if (jobs.length === 0) throw new Error(`${library} has no reference from Doxygen`);
const alone = jobs.reduce((sum, settings) => sum + median(RUNS, () => doxygenAlone(settings)).seconds, 0);
const cold = median(RUNS, buildFromCold);
const before = recorded().length;
const warm = median(RUNS, build);
const reruns = recorded().length - before;

const allowed = 2 * alone + 3;
const rows = [
  ["Doxygen alone", shown(alone)],
  ["bdoc, from cold", shown(cold.seconds), shown(allowed), cold.seconds <= allowed],
  ["its memory", `${cold.megabytes} MB`, `${MOST_MEGABYTES} MB`, cold.megabytes < MOST_MEGABYTES],
  ["every page again, no header changed", shown(warm.seconds)],
  ["runs of Doxygen for that", `${reruns}`, "0", reruns === 0],
];
console.table(
  Object.fromEntries(rows.map(([name, measured, most = "", holds = ""]) => [name, { measured, most, holds }])),
);
process.exitCode = Number(rows.some(([, , , holds]) => holds === false));
