import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { shippedFile } from "../util/paths.js";
import { addBuildCommand } from "./build.js";
import { addCheckCommand } from "./check.js";
import { addConvertCommand } from "./convert.js";
import { addHookCommand } from "./hook.js";
import { addInitCommand } from "./init.js";
import { addLspCommand } from "./lsp.js";
import { addServeCommand } from "./serve.js";
import { paint, printable } from "./terminal.js";

const EXAMPLES = `
Examples:
  bdoc build libs/type_traits/doc  build a Boost library's site from its Jamfile
  bdoc serve guide.qbk             preview while you write
  bdoc check                       compile and run the samples

Exit status:
  0  success
  1  a sample failed, or a project has errors
  2  the command line is wrong, a required tool is missing, or bdoc cannot write the output`;

/** Runs a command line, and sets `process.exitCode` on failure. */
export async function main(args: string[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(shippedFile("package.json"), "utf8")) as { version: string };
  const program = new Command("bdoc")
    .description("Builds C++ library documentation into a site or a PDF, and checks its samples.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .exitOverride();
  for (const add of [
    addBuildCommand,
    addCheckCommand,
    addServeCommand,
    addConvertCommand,
    addInitCommand,
    addHookCommand,
    addLspCommand,
  ])
    add(program);
  try {
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : 2;
      return;
    }
    if (process.env.BDOC_DEBUG) console.error(error);
    process.stderr.write(`bdoc: ${paint("red", "error:")} ${printable(reasonFor(error))}\n`);
    process.exitCode = 2;
  }
}

/** Rewords Node's system errors, such as `ENOSPC: no space left on device, write`, as `can't write: no space...`. */
function reasonFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/^E[A-Z]+: ([^,]+), (\w+)(.*)$/, "can't $2$3: $1");
}
