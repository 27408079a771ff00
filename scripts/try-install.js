// Installs bdoc outside the checkout, from its packed archive and from a git URL, and uses each as a new user would.
// The git URL installs only the committed files.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const GUIDE = `[article Guide [quickbook 1.7]]

[section Start]

See [@https://example.org/ this].

    #include <cassert>
    int main() { assert(1 + 1 == 2); }

[endsect]
`;
const PROGRAM = `import { parse } from "bdoc";
console.log((await parse({ input: "guide.qbk" })).tree.children[0].type);`;

const checkout = fileURLToPath(new URL("..", import.meta.url));
const scratch = mkdtempSync(path.join(tmpdir(), "bdoc-install-"));
const env = { ...process.env, BDOC_CACHE_DIR: path.join(scratch, "cache") };
const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, env, encoding: "utf8" });
const npm = (cwd, ...args) =>
  node(cwd, process.env.npm_execpath, "--no-audit", "--no-fund", "--loglevel=error", ...args);

function tryFrom(name, source) {
  const folder = path.join(scratch, name);
  mkdirSync(folder);
  writeFileSync(path.join(folder, "package.json"), "{}");
  writeFileSync(path.join(folder, "guide.qbk"), GUIDE);
  writeFileSync(path.join(folder, "notes.adoc"), "= Notes\n\nSome stem:[x^2] text.\n");
  writeFileSync(path.join(folder, "bdoc.toml"), 'rehype-plugins = ["rehype-external-links"]');
  npm(folder, "install", source, "rehype-external-links");
  const bdoc = (...args) => npm(folder, "exec", "--no", "--", "bdoc", ...args);

  bdoc("build", "guide.qbk", "-o", "site");
  assert.match(readFileSync(path.join(folder, "site", "index.html"), "utf8"), /<main.*Start.*rel="nofollow"/s);
  bdoc("build", "notes.adoc", "--format", "pdf", "-o", "book");
  const pdf = readdirSync(path.join(folder, "book")).find((file) => file.endsWith(".pdf"));
  assert.match(readFileSync(path.join(folder, "book", pdf), "latin1"), /^%PDF-/);
  const { samples } = JSON.parse(bdoc("check", "guide.qbk", "--reporter", "json"));
  assert.deepEqual(
    samples.map(({ status }) => status),
    ["passed"],
  );
  assert.equal(node(folder, "--input-type=module", "-e", PROGRAM).trim(), "section");
  assert.match(readFileSync(path.join(folder, "node_modules/bdoc/dist/types/index.d.ts"), "utf8"), /function build/);
  console.log(`Installed from ${name}: HTML with a rehype plugin, PDF, check and the API work`);
}

try {
  npm(checkout, "pack", "--pack-destination", scratch);
  tryFrom(
    "archive",
    path.join(
      scratch,
      readdirSync(scratch).find((file) => file.endsWith(".tgz")),
    ),
  );
  tryFrom("git", `git+${pathToFileURL(checkout).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
