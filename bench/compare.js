// Measures one command with this bdoc and with another, such as the last release, alternately and with no cache.
// Usage: node bench/compare.js [--runs N] OTHER_CHECKOUT -- ARGUMENT...
import { spawnSync } from "node:child_process";
import path from "node:path";
import { parseArgs } from "node:util";
import { BDOC, freshFolder, shown } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" } },
});
const [checkout, ...args] = positionals;
if (args.length === 0) throw new Error("name another checkout of bdoc, and then the arguments for both");

function secondsOf(bdoc) {
  const output = args[0] === "build" ? ["-o", freshFolder()] : [];
  const env = { ...process.env, BDOC_CACHE_DIR: freshFolder() };
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [bdoc, ...args, ...output], { env, maxBuffer: 2 ** 28 });
  // Status 1 only means that the documents have errors.
  if (status !== 0 && status !== 1) throw new Error(`${bdoc} failed:\n${stderr}`);
  return (performance.now() - start) / 1000;
}

const sides = [path.resolve(checkout, "bin/bdoc.js"), BDOC];
const rounds = Array.from({ length: Number(values.runs) }, () => sides.map(secondsOf));
const [other, own] = sides.map((_, side) => rounds.map((it) => it[side]).sort((a, b) => a - b)[rounds.length >> 1]);
console.log(`other ${shown(other)}, this ${shown(own)}, ratio ${(own / other).toFixed(2)} (Node ${process.version})`);
