// Compiles src/ into dist/. Each lazily imported part becomes one file, since Node pays for every module it opens.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = path.join(root, "dist");
const parts = path.join(dist, "parts");
// Less to read at start-up; names stay, for stack traces and profiles.
const common = { absWorkingDir: root, platform: "node", target: "node20", minifyWhitespace: true, logLevel: "warning" };

const leaveModulesOut = {
  name: "leave-modules-out",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/source\/modules\.js$/ }, () => ({ path: "../modules.cjs", external: true })),
};

rmSync(dist, { recursive: true, force: true });
await build({ ...common, entryPoints: ["src/source/modules.ts"], outfile: "dist/modules.cjs", format: "cjs" });
const { metafile } = await build({
  ...common,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/project/portal/worker.ts" },
  outdir: parts,
  bundle: true,
  splitting: true,
  format: "esm",
  metafile: true,
  plugins: [leaveModulesOut],
  // It loads its own binary at run time, so it must stay where npm put it.
  external: ["@myriaddreamin/typst-ts-node-compiler"],
});

// esbuild splits only ES modules, and Node 20 takes saved bytecode only for scripts, which `bin/load.js` runs.
const modules = readdirSync(parts).map((name) => path.join(parts, name));
// Under `"type": "module"`, esbuild would take a part's default export for the whole part.
writeFileSync(path.join(parts, "package.json"), "{}");
await build({
  ...common,
  entryPoints: modules,
  outdir: parts,
  allowOverwrite: true,
  format: "cjs",
  supported: { "dynamic-import": false },
  define: { "import.meta.url": "partUrl" },
  banner: { js: '(function (module, require, partUrl) { "use strict";' },
  footer: { js: "})" },
});
rmSync(path.join(parts, "package.json"));

const LOADER = 'import loader from "../bin/load.js";';
const { exports } = metafile.outputs["dist/parts/index.js"];
writeFileSync(
  path.join(dist, "index.js"),
  `${LOADER}\nexport const { ${exports.join(", ")} } = loader.load("./index.js");\n`,
);
writeFileSync(path.join(dist, "worker.js"), `${LOADER}\nloader.load("./worker.js");\n`);
