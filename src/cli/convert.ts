import path from "node:path";
import { type Command, Option } from "commander";
import { loadProject, type Project } from "../project/load.js";
import type { ProjectRequest } from "../project/request.js";
import { UsageError } from "../source/diagnostics.js";
import { printDiagnostics } from "./diagnostics.js";
import { writeNamedFile, writeSourceList } from "./named-file.js";
import { optionsFrom, type SourceFlags, withSourceFlags } from "./source-flags.js";
import { counted, shownPath } from "./terminal.js";

interface ConvertFlags extends SourceFlags {
  to: "boostbook" | "asciidoc" | "json";
  output?: string;
  finished?: boolean;
  antora?: boolean;
  tagExamples?: boolean;
  force?: boolean;
  outputDeps?: string;
}

const EXAMPLES = `
Examples:
  bdoc convert guide.qbk --to asciidoc -o adoc      convert a library's docs to AsciiDoc
  bdoc convert guide.qbk --to boostbook -o out.xml  replace the quickbook program
  bdoc convert guide.rst --to json                  print the AST`;

export function addConvertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("convert a document to AsciiDoc, to BoostBook, or to its AST as JSON")
    .argument("<file>", "a document, or a project's folder")
    .addOption(
      new Option("--to <format>", "the output format").choices(["boostbook", "asciidoc", "json"]).makeOptionMandatory(),
    )
    .option("-o, --output <path>", "a folder for asciidoc, a file for other formats (default: standard output)")
    .option("--antora", "asciidoc: write an Antora component")
    .option("--tag-examples", "asciidoc: add tag comments to the example files, and include them by tag")
    .option("--force", "asciidoc: write into a folder that isn't empty")
    .option("--finished", "json: write the AST after all passes have run")
    .option("--output-deps <file>", "write the paths of the files that bdoc read to this file");
  withSourceFlags(command).addHelpText("after", EXAMPLES).action(convert);
}

async function convert(input: string, flags: ConvertFlags): Promise<void> {
  if (flags.to === "asciidoc" && !flags.output) throw new UsageError("--to asciidoc needs a folder: -o DIR");
  const request = { ...optionsFrom(input, flags), output: flags.output };
  const project = await loadProject(request);
  const converting = flags.to === "asciidoc" ? convertToFolder(project, request, flags) : convertToFile(project, flags);
  const summary = await converting.finally(() => printDiagnostics(project, flags.msErrors));
  if (summary) process.stdout.write(summary);
  const sources = [...project.files.opened.keys()].sort();
  if (project.report.failed) process.exitCode = 1;
  else if (flags.outputDeps) writeSourceList(flags.outputDeps, sources);
}

/** Converts to AsciiDoc. Returns the summary to print after the diagnostics. */
async function convertToFolder(
  project: Project,
  request: ProjectRequest,
  flags: ConvertFlags,
): Promise<string | undefined> {
  const result = await (await import("../project/migration/index.js")).migrate(project, request, flags);
  if (!result) return undefined;
  const { files, tagged, differences, losses } = result;
  const outcome =
    differences === 0
      ? "the same text, listings, ids and links"
      : `${counted(differences, "difference")}, ${losses === 0 ? "and no text lost" : `${losses} of them lost text`}`;
  return [
    `Wrote ${counted(files, "file")} to ${shownPath(project.settings.output)}\n`,
    tagged > 0 ? `Added tags to ${counted(tagged, "example")}\n` : "",
    `Built both and compared them: ${outcome}\n`,
  ].join("");
}

async function convertToFile(project: Project, { to, output, finished = false }: ConvertFlags): Promise<undefined> {
  const { toBoostBook, toJson } = await import("../project/convert.js");
  const content = await (to === "json"
    ? toJson(project, finished)
    : toBoostBook(project, path.resolve(output ?? "out.xml")));
  if (content === undefined || project.report.failed) return;
  if (output === undefined || output === "-") process.stdout.write(content);
  else writeNamedFile(output, content, project.files.opened.keys());
}
