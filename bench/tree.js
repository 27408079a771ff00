// Measures the build of a whole Boost tree, against the sum of its libraries' separate builds.
// Usage: node bench/tree.js BOOST_ROOT [--only NAMES] [--edit FILE]
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { BDOC, freshFolder, median, REPORT_MEMORY, shown } from "./measure.js";

const SOUND_ROW = /^(\S+) +\d+ +\d+ +0$/gm;

const options = { only: { type: "string" }, edit: { type: "string", default: "libs/optional/doc/00_optional.qbk" } };
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const [given = process.env.BOOST_ROOT] = positionals;
if (!given) throw new Error("name the root of a Boost tree");

// The benchmark edits a file, so it works on a copy.
const root = freshFolder();
cpSync(given, root, { recursive: true, filter: (file) => path.basename(file) !== ".git" });
if (!existsSync(path.join(root, values.edit)))
  throw new Error(`the tree has no ${values.edit}; name a file with --edit`);

/** Status 1 is accepted, because some Boost libraries generate their sources with programs that bdoc does not run. */
function build(input, { output, cache }, flags = []) {
  const args = ["--import", REPORT_MEMORY, BDOC, "build", input, "-o", output, ...flags];
  const env = { ...process.env, BDOC_CACHE_DIR: cache };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8", maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && status !== 1) throw new Error(`${input} failed:\n${stderr.slice(-2000)}`);
  return { seconds, stdout, megabytes: Math.round(/^peak (\d+)$/m.exec(stdout)[1] / 1024) };
}

const places = { output: freshFolder(), cache: freshFolder() };
const buildTree = () => build(root, places, values.only ? ["--only", values.only] : []);
const cold = buildTree();
const unchanged = median(3, buildTree);
const edited = median(3, () => {
  appendFileSync(path.join(root, values.edit), "\n\nOne more sentence.\n");
  return buildTree();
});

// The time of a failed library counts for the tree, but not for the sum of the separate builds.
const keys = [...cold.stdout.matchAll(SOUND_ROW)].map(([, key]) => key);
const separate = keys.map((key) => {
  const home = path.join(root, key.startsWith("tools/") ? key : `libs/${key}`);
  const own = { output: freshFolder(), cache: freshFolder() };
  const hasPagesAtTop = !existsSync(path.join(home, "doc")) || startsAtTop(home);
  const { seconds } = build(hasPagesAtTop ? home : path.join(home, "doc"), own);
  for (const folder of Object.values(own)) rmSync(folder, { recursive: true, force: true });
  return seconds;
});
const sum = separate.reduce((total, seconds) => total + seconds, 0);

function startsAtTop(home) {
  const index = path.join(home, "index.html");
  return existsSync(index) && !/http-equiv="?refresh/i.test(readFileSync(index, "latin1"));
}

const row = ({ seconds, megabytes }, whole, of) => ({
  time: shown(seconds),
  share: `${((100 * seconds) / whole).toFixed(1)}% of ${of}`,
  memory: `${megabytes} MB`,
});
console.log(
  `${availableParallelism()} cores. ${/^\d+ projects?\b.*/m.exec(cold.stdout)[0].replace(/ {2,}(\d+) .*/, ": $1 pages")}.`,
);
console.table({
  [`${keys.length} separate builds`]: { time: shown(sum) },
  "the tree, from cold": row(cold, sum, "their sum"),
  "nothing changed": row(unchanged, cold.seconds, "cold"),
  "one library edited": row(edited, cold.seconds, "cold"),
});
