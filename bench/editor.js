// Measures `bdoc lsp` on Math against a full build, and its memory over many edits. The Boost tree isn't changed.
// Usage: node bench/editor.js [BOOST_ROOT]
import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { Editor } from "../test/lsp/client.js";
import { freshFolder, shown, timedBdoc } from "./measure.js";

const [boost = process.env.BOOST_ROOT] = process.argv.slice(2);
if (!boost) throw new Error("name a Boost tree, or set BOOST_ROOT");

const EDITS = 500;
/** After this many edits, the benchmark pauses, so that the server reads the whole project again. */
const BURST = 20;
const PAUSE_MS = 1500;
const FILE = "doc/sf/tgamma.qbk";
const math = path.resolve(boost, "libs/math");
const builds = [];

const editor = await Editor.start(math, { trusted: true }, { BDOC_CACHE_DIR: freshFolder() });
const secondsFor = async (work) => {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
};
const megabytes = () =>
  Math.round(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${editor.server.pid}/status`, "utf8"))[1] / 1024);
editor.type(FILE);
const first = await secondsFor(() => editor.diagnostics(FILE, () => true));
const text = editor.texts.get(FILE);
const [diagnostics, completions, memory] = [[], [], []];
for (let edit = 1; edit <= EDITS; edit++) {
  const id = `math_toolkit.sf_gamma.wrong${edit}`;
  editor.type(FILE, text.replace("[endsect]", `[link ${id} words]\n\n[endsect]`));
  const isReported = (all) => all.some(({ message }) => message.includes(`"${id}"`));
  diagnostics.push(await secondsFor(() => editor.diagnostics(FILE, isReported)));
  completions.push(await secondsFor(() => editor.ask("completion", FILE, "[link math_toolkit.")));
  memory.push(megabytes());
  // Builds are spread over the run, so that a busy machine slows both sides of the ratio.
  if (edit % 100 === 50) builds.push(timedBdoc(["build", path.join(math, "doc"), "-o", freshFolder()]).seconds);
  if (edit % BURST === 0) await setTimeout(PAUSE_MS);
}
editor.stop();

const at = (share, values) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
const build = at(0.5, builds);
const timing = (seconds) => `${seconds.toFixed(3)} s (${(seconds / build).toFixed(3)} of a build)`;
const hundreds = Array.from({ length: EDITS / 100 }, (_, index) =>
  at(0.5, memory.slice(index * 100, index * 100 + 100)),
);
console.table({
  "a full build": shown(build),
  "the first diagnostics": timing(first),
  "a diagnostic, median": timing(at(0.5, diagnostics)),
  "a diagnostic, 95th percentile": timing(at(0.95, diagnostics)),
  "a completion, median": timing(at(0.5, completions)),
  "a completion, 95th percentile": timing(at(0.95, completions)),
  "memory in each hundred edits, MB": hundreds.join(", "),
});
