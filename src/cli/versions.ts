import path from "node:path";
import type { ProjectRequest } from "../project/request.js";
import { buildVersions } from "../project/versions/index.js";
import { formatDiagnostics } from "./diagnostics.js";
import { paint, printable, shownPath } from "./terminal.js";

const SHOWN_DIGITS = 7;

/** Runs `bdoc build --versions`. Diagnostics name files in Git's notation, such as `v1.2:doc/index.adoc`. */
export async function runVersions(patterns: string[], request: ProjectRequest, msErrors?: boolean): Promise<void> {
  const { output, results, latest, written } = await buildVersions(patterns, request, ({ name }, outcome) => {
    const messages = formatDiagnostics(outcome.report.diagnostics, outcome.files, msErrors);
    const checkout = shownPath(outcome.checkout);
    const ref = printable(name);
    process.stderr.write(messages.replaceAll(checkout + path.sep, () => `${ref}:`).replaceAll(checkout, () => ref));
  });
  const width = Math.max(...results.map(({ version }) => version.name.length));
  for (const { version, state } of results) {
    const alias = version.name === latest?.name ? ", latest" : "";
    const line = `${printable(version.name).padEnd(width)}  ${version.commit.slice(0, SHOWN_DIGITS)}  ${state}${alias}`;
    process.stdout.write(`${state === "failed" ? paint("red", line, process.stdout) : line}\n`);
  }
  if (results.some(({ state }) => state === "failed")) process.exitCode = 1;
  const front = shownPath(path.join(output, "index.html"));
  if (latest) process.stdout.write(written === 0 ? `${front} is up to date\n` : `Built ${front}\n`);
}
