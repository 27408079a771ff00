import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { folderWith } from "./support/context.js";

const SCRIPT = fileURLToPath(new URL("../scripts/layers.js", import.meta.url));

test.each([
  ["cli/a.ts", "../serve/index.js", 0],
  ["fresh/a.ts", "../ast/nodes.js", 0],
  ["frontends/quickbook/a.ts", "../boostbook/index.js", 0],
  ["project/a.ts", "../serve/index.js", 1],
  ["ast/a.ts", "../xml/nodes.js", 1],
  ["fresh/a.ts", "../backends/html/index.js", 1],
  ["frontends/fresh/a.ts", "../rst/index.js", 1],
])("%s importing %s ends with status %i", (file, imported, status) => {
  const source = folderWith({ [file]: `await import("${imported}");\n` });
  expect(spawnSync(process.execPath, [SCRIPT, source]).status).toBe(status);
});
