// Measures the hook on commits that change only MultiArray's headers, against a whole check with an empty cache.
// Usage: node bench/hook.js [BOOST_ROOT]. In that tree, each library must have its own include folder.
import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { BDOC, freshFolder, median, shown, timed } from "./measure.js";

const [boost = process.env.BOOST_ROOT] = process.argv.slice(2);
if (!boost) throw new Error("name a Boost tree whose libraries have their own include folders, or set BOOST_ROOT");

const folder = path.join(freshFolder(), "multi_array");
const place = { cwd: folder, env: { BDOC_CACHE_DIR: freshFolder() } };
const IDENTITY = ["-c", "user.name=The bdoc project", "-c", "user.email="];
const git = (...args) => timed(["git", ...IDENTITY, ...args], place);
const bdoc = (...args) => timed([process.execPath, BDOC, ...args], place);
const headers = path.join(folder, "include/boost/multi_array");

let comments = 0;
function commitComment() {
  appendFileSync(path.join(headers, "base.hpp"), `// Remark ${++comments}.\n`);
  return git("commit", "-am", "Add a comment");
}

let renames = 0;
/** Each name is new, so that nothing about the renamed headers is in the cache. */
function commitRename() {
  git("checkout", ".");
  renames++;
  for (const file of readdirSync(headers).map((name) => path.join(headers, name)))
    writeFileSync(file, readFileSync(file, "latin1").replace(/\breindex\b/g, `set_bases_${renames}`), "latin1");
  const start = performance.now();
  const options = { cwd: folder, env: { ...process.env, ...place.env }, encoding: "utf8" };
  const { status, stderr } = spawnSync("git", [...IDENTITY, "commit", "-am", "Rename"], options);
  if (status === 0) throw new Error("the hook let the renaming through");
  return { seconds: (performance.now() - start) / 1000, stderr };
}

const filter = (file) => path.basename(file) !== ".git";
cpSync(path.join(boost, "libs/multi_array"), folder, { recursive: true, dereference: true, filter });
git("init");
git("add", ".");
git("commit", "-m", "Start");
// The hook needs no baseline, so it is written outside the project.
const cold = bdoc("check", "--update-baseline", "--baseline", path.join(freshFolder(), "baseline.json"));
bdoc("hook", "install");
const comment = median(3, commitComment);
const rename = median(3, commitRename);

const share = ({ seconds }) => `${shown(seconds)} (${(seconds / cold.seconds).toFixed(2)} of that)`;
console.log(cold.stdout + rename.stderr);
console.table({
  "bdoc check, from cold": shown(cold.seconds),
  "a commit that renames reindex": share(rename),
  "a commit of a comment in a header": share(comment),
});
