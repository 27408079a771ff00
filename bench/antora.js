// Measures `bdoc build` on an Antora component against Antora itself, with a minimal theme.
// Usage: node bench/antora.js COMPONENT_FOLDER [ANTORA_COMMAND]
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { freshFolder, median, shown, timed, timedBdoc } from "./measure.js";

const [component, antora = "antora"] = process.argv.slice(2);
if (!component) throw new Error("usage: node bench/antora.js COMPONENT_FOLDER [ANTORA_COMMAND]");

/** Antora reads only Git repositories, so it gets a copy of the component in a new one. */
function playbookFor(source) {
  const folder = freshFolder();
  for (const name of ["antora.yml", "modules"])
    cpSync(path.join(source, name), path.join(folder, name), { recursive: true, dereference: true });
  timed(["git", "init", "-q"], { cwd: folder });
  timed(["git", "-c", "user.name=bench", "-c", "user.email=", "commit", "-qm", "Start", "--allow-empty"], {
    cwd: folder,
  });
  mkdirSync(path.join(folder, "ui/layouts"), { recursive: true });
  writeFileSync(path.join(folder, "ui/layouts/default.hbs"), "<h1>{{{page.title}}}</h1>{{{page.contents}}}");
  const playbook = { content: { sources: [{ url: ".", branches: "HEAD" }] }, ui: { bundle: { url: "./ui" } } };
  writeFileSync(path.join(folder, "playbook.json"), JSON.stringify(playbook));
  return path.join(folder, "playbook.json");
}

const playbook = playbookFor(component);
const ours = median(3, () => timedBdoc(["build", component, "-o", freshFolder(), "--no-cache"]));
const theirs = median(3, () => {
  const run = timed([antora, "--quiet", "--cache-dir", freshFolder(), "--to-dir", freshFolder(), playbook]);
  if (!run) throw new Error(`there is no "${antora}"; install it with: npm install --global antora`);
  return run;
});
console.table({
  [component]: {
    bdoc: shown(ours.seconds),
    memory: `${ours.megabytes} MB`,
    Antora: shown(theirs.seconds),
    ratio: Number((theirs.seconds / ours.seconds).toFixed(1)),
  },
});
