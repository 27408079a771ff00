// Measures `bdoc check` on MPL's reference manual, against compiling each of its examples alone.
// Usage: node bench/check.js [BOOST_ROOT]
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { parse, stringify } from "smol-toml";
import { BDOC, freshFolder, median, shown, timed } from "./measure.js";

const [boost = process.env.BOOST_ROOT] = process.argv.slice(2);
if (!boost) throw new Error("name a Boost tree, or set BOOST_ROOT");

// bdoc infers the library from this path.
const MANUAL = "libs/mpl/doc/src/refmanual";
const folder = freshFolder();
const place = { cwd: folder, env: { BDOC_CACHE_DIR: freshFolder() } };
const settings = parse(readFileSync(new URL("../fixtures/boost/mpl.toml", import.meta.url), "utf8"));
const git = (...args) => timed(["git", "-c", "user.name=The bdoc project", "-c", "user.email=", ...args], place);
const bdoc = (...args) => timed([process.execPath, BDOC, ...args], place);

/** Copies the manual into a new Git repository. */
function layOut() {
  cpSync(path.join(boost, MANUAL), path.join(folder, MANUAL), { recursive: true });
  const check = { ...settings.check, include: [path.resolve(boost)] };
  const document = [{ source: `${MANUAL}/refmanual.toc` }];
  writeFileSync(path.join(folder, "bdoc.toml"), stringify({ ...settings, document, check }));
  git("init");
}

function examplesIn(node, isExample = false) {
  const textOf = ({ value, children = [] }) => value ?? children.map(textOf).join("");
  if (node.type === "listing") return isExample ? [textOf(node)] : [];
  const inside = node.type === "section" ? textOf({ children: node.title }) === "Example" : isExample;
  return (node.children ?? []).flatMap((child) => examplesIn(child, inside));
}

/** The includes that let any example compile without bdoc. The manual's examples have none. */
function preamble() {
  const own = readdirSync(path.join(boost, "boost/mpl")).filter((name) => /(?<!_fwd)\.hpp$/.test(name));
  const headers = [...own.map((name) => `mpl/${name}`), "assert.hpp", "static_assert.hpp", "type_traits.hpp"];
  const includes = headers.map((header) => `#include <boost/${header}>\n`).join("");
  return `${includes}using namespace boost;\nusing namespace boost::mpl;`;
}

/** Compiles each example separately, on all cores as bdoc does. Returns the time in seconds. */
async function compileAlone(examples) {
  const opening = preamble();
  const start = performance.now();
  const queue = examples.values();
  const work = async () => {
    for (const example of queue) {
      const args = ["-fsyntax-only", `-I${path.resolve(boost)}`, "-x", "c++", "-"];
      const compiler = spawn(process.env.CXX ?? "g++", args, { stdio: ["pipe", "ignore", "ignore"] });
      compiler.stdin.end(`${opening}\n${example}\n`);
      await once(compiler, "close");
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return (performance.now() - start) / 1000;
}

let edits = 0;
function commitOneEdit() {
  const file = path.join(folder, MANUAL, "plus.rst");
  const text = readFileSync(file, "latin1").replace(/(?<=r::value, ==, )[^)]+/, `${++edits} - ${edits + 6} `);
  writeFileSync(file, text, "latin1");
  return git("commit", "-am", "Edit one example");
}

layOut();
const cold = bdoc("check", "--update-baseline");
const second = median(3, () => bdoc("check"));
git("add", ".");
git("commit", "-m", "Start");
bdoc("hook", "install");
const hook = median(3, commitOneEdit);
place.env = { BDOC_CACHE_DIR: freshFolder() };
const coldHook = commitOneEdit();
bdoc("convert", `${MANUAL}/refmanual.toc`, "--to", "json", "-o", "tree.json");
const examples = examplesIn(JSON.parse(readFileSync(path.join(folder, "tree.json"), "utf8")));
const alone = await compileAlone(examples);

console.log(cold.stdout.trim());
console.table({
  [`${examples.length} examples, each alone`]: shown(alone),
  "bdoc check, from cold": `${shown(cold.seconds)} (${(cold.seconds / alone).toFixed(2)} of that)`,
  "bdoc check, again": shown(second.seconds),
  "a commit of one edited page": shown(hook.seconds),
  "the same, with an empty cache": shown(coldHook.seconds),
});
