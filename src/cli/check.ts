import path from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { includeOption, onlyOption } from "./source-flags.js";

const EXAMPLES = `
Checking compiles and RUNS the code in the documents. --no-run only compiles.

Examples:
  bdoc check                      check the project in the current folder
  bdoc check --fix                apply the repairs that bdoc has proved
  bdoc check --explain a.md:12    show what was compiled for one sample
  bdoc check --since origin/main  check the samples that this branch can affect
  bdoc check --update-baseline    accept the current failures, so that only new ones fail
  bdoc check --only json,url      check two libraries, from the root of a Boost tree
  bdoc check --shard 2/4          check the second of four parts of the samples`;

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .description("compile and run the samples")
    .argument("[file|folder...]", "documents, or folders with a bdoc.toml, a Jamfile or one document")
    .option("--config <file>", "read settings from this file instead of bdoc.toml")
    .addOption(includeOption())
    .addOption(onlyOption())
    .option("--staged", "check the staged version of the samples that the next Git commit can affect")
    .option("--since <ref>", "check the samples that the changes since a branch or commit can affect")
    .addOption(fixOption("--fix", "write each proved repair into its file, and check again"))
    .addOption(fixOption("--fix=results", "like --fix, and also correct the results that the text states"))
    .addOption(
      fixOption("--diff", "print the repairs as a patch, and do not change any file").conflicts("updateBaseline"),
    )
    .addOption(
      new Option("--explain <file:line>", "check one sample, and show the program and the compiler's messages")
        .argParser(parsePlace)
        .conflicts(["fix", "fix=results", "diff", "staged", "since", "shard", "updateBaseline", "reporter"]),
    )
    .addOption(
      new Option("--reporter <name>", "the format of the report")
        .choices(["text", "json", "junit", "github"])
        .default("text"),
    )
    .option("--strict", "also fail on doubtful samples, which have an error but no proof")
    .option("--baseline <file>", "the file of accepted results (default: bdoc-baseline.json, if the project has one)")
    .option("--update-baseline", "write the results of this run to the baseline")
    .option("--no-run", "compile the samples, but do not run them")
    .option("--shard <i/n>", "split the samples into n parts, and check only part i", parseShard)
    .option("--no-cache", "do not read or write the cache")
    .addHelpText("after", EXAMPLES)
    .action(async (inputs, flags) => (await import("./check-run.js")).check(inputs, flags));
}

/** Repairs apply to all samples in the work tree, so these flags conflict with those that select samples. */
function fixOption(flag: string, description: string): Option {
  return new Option(flag, description).conflicts(["staged", "since", "shard"]);
}

function parsePlace(text: string): { file: string; line: number } {
  const [, file, line] = /^(.+?):(\d+)(?::\d*)?:?$/.exec(text) ?? [];
  if (!file) throw new InvalidArgumentError("Write it as FILE:LINE, such as README.md:12.");
  return { file: path.resolve(file), line: Number(line) };
}

function parseShard(text: string): { index: number; count: number } {
  const [index = 0, count = 0] = /^\d+\/\d+$/.test(text) ? text.split("/").map(Number) : [];
  if (index < 1 || index > count) throw new InvalidArgumentError("Write it as I/N, with I from 1 to N.");
  return { index, count };
}
