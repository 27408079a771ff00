// Compiles src/ into dist/ as plain ES modules. Each lazily imported part becomes a file of its own.
import { cpSync, rmSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.join(root, "dist");
// Removing white space speeds up start-up. Names are kept for stack traces and profiles.
const minify = { compress: false, mangle: false };

/** Bundles some modules and their imports into one file, because each file adds to Node's start-up time. */
const group = (name, modules) => ({ name, test: (id) => modules.some((each) => id === path.join(root, "src", each)) });

/** Files of other packages that a site holds, by their paths under dist/assets. */
const ASSETS = {
  "common/fonts/inter.woff2": "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
  "common/fonts/inter-italic.woff2": "@fontsource-variable/inter/files/inter-latin-wght-italic.woff2",
  "common/fonts/inter-greek.woff2": "@fontsource-variable/inter/files/inter-greek-wght-normal.woff2",
  "common/fonts/inter-licence.txt": "@fontsource-variable/inter/LICENSE",
  "common/fonts/jetbrains-mono.woff2":
    "@fontsource-variable/jetbrains-mono/files/jetbrains-mono-latin-wght-normal.woff2",
  "common/fonts/jetbrains-mono-licence.txt": "@fontsource-variable/jetbrains-mono/LICENSE",
  // The site's search.js contains these two libraries.
  "common/stemmer-licence.txt": "stemmer/license",
  "common/fastest-levenshtein-licence.txt": "fastest-levenshtein/LICENSE.md",
  "math/math.css": "temml/dist/Temml-Local.css",
  "math/Temml.woff2": "temml/dist/Temml.woff2",
};

rmSync(dist, { recursive: true, force: true });
for (const [name, file] of Object.entries(ASSETS))
  cpSync(path.join(root, "node_modules", file), path.join(dist, "assets", name));
await build({
  cwd: root,
  input: "src/backends/html/search/browser/search.ts",
  platform: "browser",
  transform: { target: "es2023" },
  output: { file: path.join(dist, "browser/search.js"), format: "iife", name: "bdocSearch", minify },
});
await build({
  cwd: root,
  input: {
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    worker: "src/project/portal/worker.ts",
    analysis: "src/lsp/analysis/worker.ts",
  },
  platform: "node",
  transform: { target: "node20" },
  // These packages load their own files at run time, so they cannot be bundled.
  external: ["@myriaddreamin/typst-ts-node-compiler", "piscina"],
  output: {
    dir: dist,
    chunkFileNames: "parts/[name]-[hash].js",
    minify,
    codeSplitting: {
      groups: [
        group("project", ["project/load.ts", "project/build.ts"]),
        group("pipeline", ["project/pipeline.ts", "samples/marks.ts", "transforms/index.ts"]),
        group("site", ["backends/html/index.ts"]),
      ],
    },
  },
});
