// Compiles src/ into dist/. Each lazily imported part becomes one file, since Node pays for every module it opens.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/project/portal/worker.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  // Less to parse at start-up; names stay, for stack traces and profiles.
  minifyWhitespace: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // It loads its own binary at run time, so it must stay where npm put it.
  external: ["@myriaddreamin/typst-ts-node-compiler"],
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
  logLevel: "warning",
});
