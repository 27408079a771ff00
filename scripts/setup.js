// Sets up a fresh clone: installs the npm packages if any is missing, then compiles bdoc.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const { dependencies, devDependencies } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));
const names = Object.keys({ ...dependencies, ...devDependencies });

if (!names.every((name) => existsSync(new URL(`node_modules/${name}`, root)))) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { cwd: root, stdio: "inherit" });
}
execSync("npm run --silent build", { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
