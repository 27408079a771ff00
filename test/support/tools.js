import { existsSync } from "node:fs";
import path from "node:path";

/** The full path of a program on the PATH, if it's there. */
export function findProgram(name) {
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find(existsSync);
}

/** Skips a test, with the install line, when something that it needs is absent. Under CI it fails instead. */
export function need(testContext, present, debianPackages) {
  if (present) return;
  const advice = `needs: apt-get install ${debianPackages}`;
  if (process.env.CI) throw new Error(advice);
  testContext.skip(advice);
}
