// Runs the parsers' property tests for much longer, from a new seed. Usage: npm run fuzz -- [RUNS] [SEED]
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";
import { fileURLToPath } from "node:url";

const [runs = "20000", seed = String(randomInt(2 ** 31))] = process.argv.slice(2);
const vitest = fileURLToPath(new URL("../node_modules/vitest/vitest.mjs", import.meta.url));

console.log(`To repeat this run: npm run fuzz -- ${runs} ${seed}`);
const { status } = spawnSync(process.execPath, [vitest, "run", "robustness"], {
  stdio: "inherit",
  env: { ...process.env, FUZZ_RUNS: runs, FUZZ_SEED: seed },
});
process.exitCode = status ?? 1;
