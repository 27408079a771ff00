// Builds the showcase as the command does, and saves the bytecode of every function that ran, for `bin/load.js`.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import loader from "../bin/load.js";

const showcase = fileURLToPath(new URL("../fixtures/showcase", import.meta.url));
const output = mkdtempSync(path.join(tmpdir(), "bdoc-warm-"));
process.on("exit", () => {
  rmSync(output, { recursive: true });
  loader.saveBytecode();
});
process.argv.splice(2, Infinity, "build", showcase, "--output", output, "--no-cache");
await import("../bin/bdoc.js");
