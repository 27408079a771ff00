import { writeFileSync } from "node:fs";
import path from "node:path";
import { bdoc } from "../support/cli.js";
import { findProgram, need } from "../support/tools.js";

export function needTools(context) {
  need(context, ["g++", "python3", "git"].every(findProgram), "g++ python3 git");
}

/** Keeps a test's cache in its own folder. */
export const environmentIn = (folder) => ({
  BDOC_CACHE_DIR: path.join(folder, ".cache"),
  PRE_COMMIT_HOME: path.join(folder, ".cache", "pre-commit"),
});

export function run(folder, args, env = {}) {
  return bdoc(args, folder, { ...environmentIn(folder), ...env });
}

/** Runs `bdoc check` with the JSON reporter. `statuses` holds each result's, in order. */
export function check(folder, args = [], env = {}) {
  const result = run(folder, ["check", "--reporter", "json", ...args], env);
  if (result.status === 2) throw new Error(result.stderr);
  const { samples } = JSON.parse(result.stdout);
  return { ...result, samples, statuses: samples.map(({ status }) => status) };
}

/** A Markdown page of listings. */
export function page(language, ...listings) {
  return `# Guide\n\n${listings.map((code) => `\`\`\`${language}\n${code}\n\`\`\`\n`).join("\nNext:\n\n")}`;
}

/** A whole program, which needs no headers of bdoc's and so compiles fast. */
export const program = (body) => `#include <stdio.h>\nint main() { ${body} }`;

export function write(folder, name, content) {
  writeFileSync(path.join(folder, name), content);
}

export const settings = (table = "") => `format-version = 1\n[[document]]\nsource = "guide.md"\n[check]\n${table}\n`;
