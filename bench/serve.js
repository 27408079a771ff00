// Measures `bdoc serve` from saving a file to seeing the change in Chromium. The Boost tree isn't changed.
// Usage: node bench/serve.js BOOST_ROOT
import { spawn } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { chromium } from "playwright-core";
import { findProgram } from "../test/support/tools.js";
import { BDOC, freshFolder, shown } from "./measure.js";

const SAVES = 7;
const PAUSE_MS = 1000;
const PAGE_PER_SECTION = ["--param", "chunk.section.depth=10", "--param", "chunk.first.sections=1"];
const LIBRARIES = [
  { name: "type_traits", saved: "is_same.qbk", page: "boost_typetraits/reference/is_same.html" },
  { name: "math", saved: "sf/tgamma.qbk", page: "math_toolkit/sf_gamma/tgamma.html" },
];

/** Mirrors `from` at `to`. The folder at the given path is copied, and everything else is a symbolic link. */
function mirror(from, to, [step, ...rest]) {
  if (step === undefined) return cpSync(from, to, { recursive: true, dereference: true });
  mkdirSync(to);
  for (const name of readdirSync(from)) if (name !== step) symlinkSync(path.join(from, name), path.join(to, name));
  mirror(path.join(from, step), path.join(to, step), rest);
}

function urlOf(server) {
  return new Promise((resolve, reject) => {
    createInterface(server.stdout).on("line", (line) => /http:/.test(line) && resolve(/http:\S+/.exec(line)[0]));
    server.on("exit", () => reject(new Error("bdoc serve ended before it listened")));
  });
}

async function secondsToShow(tab, file, mark) {
  const text = readFileSync(file, "utf8").replace("[endsect]", `\n${mark}\n\n[endsect]`);
  const start = performance.now();
  writeFileSync(file, text);
  await tab.waitForFunction((words) => document.querySelector("main")?.textContent.includes(words), mark);
  return (performance.now() - start) / 1000;
}

async function measure(root, { name, saved, page }, tab) {
  const copy = freshFolder();
  mirror(root, copy, ["libs", name, "doc"]);
  const doc = path.join(copy, "libs", name, "doc");
  const flags = ["--port", "0", "-D", "__build_html", "-D", `__base_path__=${doc}`, ...PAGE_PER_SECTION];
  const server = spawn(process.execPath, [BDOC, "serve", path.join(doc, `${name}.qbk`), ...flags], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  try {
    await tab.goto((await urlOf(server)) + page);
    const times = [];
    for (let save = 0; save < SAVES; save++) {
      await setTimeout(PAUSE_MS);
      times.push(await secondsToShow(tab, path.join(doc, saved), `Saved ${save}.`));
    }
    const sorted = times.toSorted((a, b) => a - b);
    return { first: shown(times[0]), median: shown(sorted[SAVES >> 1]), slowest: shown(sorted.at(-1)) };
  } finally {
    server.kill();
  }
}

const [root = process.env.BOOST_ROOT] = process.argv.slice(2);
const executablePath = findProgram("chromium");
if (!root || !executablePath) {
  console.error(root ? "needs: apt-get install chromium" : "usage: node bench/serve.js BOOST_ROOT");
  process.exit(2);
}
const browser = await chromium.launch({ executablePath });
const tab = await browser.newPage();
const rows = {};
for (const library of LIBRARIES) rows[library.name] = await measure(path.resolve(root), library, tab);
await browser.close();
console.table(rows);
