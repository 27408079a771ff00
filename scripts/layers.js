// Fails when an import in src/ points up the layers, or sideways between two parts of one layer.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";

// From the top down. `*` is each front end and every unlisted folder. Those parts may not import each other.
const LAYERS = [
  "cli index.ts",
  "lsp",
  "serve",
  "project",
  "*",
  "xml",
  "plugin",
  "ast",
  "cpp",
  "data-files",
  "source",
  "util",
];
const ALLOWED = ["frontends/quickbook -> frontends/boostbook"];

const RELATIVE_IMPORT = /(?:from |import ?\(?)"(\.[^"]+)"/g;

const partOf = (file) => /^(frontends\/)?[^/]+/.exec(file)[0];

function layerOf(part) {
  const named = LAYERS.findIndex((layer) => layer.split(" ").includes(part));
  return named < 0 ? LAYERS.indexOf("*") : named;
}

const source = process.argv[2] ?? "src";
for (const name of readdirSync(source, { recursive: true }).filter((each) => each.endsWith(".ts"))) {
  const file = name.replaceAll(path.sep, "/");
  for (const [, imported] of readFileSync(path.join(source, file), "utf8").matchAll(RELATIVE_IMPORT)) {
    const [from, to] = [file, path.posix.join(path.posix.dirname(file), imported)].map(partOf);
    if (from === to || layerOf(from) < layerOf(to) || ALLOWED.includes(`${from} -> ${to}`)) continue;
    console.error(`${source}/${file}: ${from} may not import ${to}; see "Layers" in docs/architecture.md`);
    process.exitCode = 1;
  }
}
