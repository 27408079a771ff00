import { stripVTControlCharacters } from "node:util";
import { type Command, InvalidArgumentError } from "commander";
import type { Observer } from "../serve/index.js";
import type { Diagnostic } from "../source/diagnostics.js";
import { formatDiagnostics, printFound } from "./diagnostics.js";
import { optionsFrom, type SourceFlags, withSourceFlags } from "./source-flags.js";
import { paint, printable } from "./terminal.js";

interface ServeFlags extends SourceFlags {
  port?: number;
  singlePage?: boolean;
}

const HIGHEST_PORT = 65535;

const EXAMPLES = `
Examples:
  bdoc serve                        preview the project in the current folder
  bdoc serve guide.qbk --port 8080  preview one document on port 8080`;

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("preview the site, and reload it when a source is saved")
    .argument("[file|folder]", "a document, a docs folder, or the root of a repository")
    .option("--port <number>", "the port on 127.0.0.1 (default: 4000, or a free one)", portNumber)
    .option("--single-page", "show each document as one page");
  withSourceFlags(command).addHelpText("after", EXAMPLES).action(run);
}

function portNumber(value: string): number {
  if (/^\d+$/.test(value) && Number(value) <= HIGHEST_PORT) return Number(value);
  throw new InvalidArgumentError(`It must be a number from 0 to ${HIGHEST_PORT}.`);
}

async function run(input: string | undefined, flags: ServeFlags): Promise<void> {
  const { serve } = await import("../serve/index.js");
  await serve({ ...optionsFrom(input, flags), singlePage: flags.singlePage }, flags.port, terminalObserver(flags));
}

/** Prints errors every time, and a warning only when it's new. */
function terminalObserver({ msErrors }: ServeFlags): Observer {
  const keyOf = ({ origin, message }: Diagnostic) => `${origin.file}:${message}`;
  let known = new Set<string>();
  let lastFound: string | undefined;
  return {
    listening: (url) => process.stdout.write(`Serving at ${url} (Ctrl-C stops)\n`),
    built({ report, files, found }, milliseconds) {
      if (found !== lastFound) printFound({ found });
      lastFound = found;
      const errors = report.diagnostics.filter(({ severity }) => severity === "error");
      const toPrint = report.diagnostics.filter((each) => each.severity === "error" || !known.has(keyOf(each)));
      if (!report.failed) known = new Set(report.diagnostics.map(keyOf));
      process.stderr.write(formatDiagnostics(toPrint, files, msErrors));
      process.stdout.write(report.failed ? "Not built\n" : `Built in ${(milliseconds / 1000).toFixed(2)} s\n`);
      return stripVTControlCharacters(formatDiagnostics(errors, files));
    },
    worded: (warning, { files }) => stripVTControlCharacters(formatDiagnostics([warning], files)),
    refused({ message }) {
      process.stderr.write(`bdoc: ${paint("red", "error:")} ${printable(message)}\n`);
      return message;
    },
  };
}
