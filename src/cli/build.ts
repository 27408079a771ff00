import path from "node:path";
import { type Command, Option } from "commander";
import { type Built, buildProject } from "../project/build.js";
import { loadProject, type Project } from "../project/load.js";
import { printDiagnostics, printFound, printRunning } from "./diagnostics.js";
import { membersTable } from "./members-table.js";
import { writeSourceList } from "./named-file.js";
import { addNames, optionsFrom, type SourceFlags, withSourceFlags } from "./source-flags.js";
import { counted, paint, shownPath, withStatusLine } from "./terminal.js";

interface BuildFlags extends SourceFlags {
  output?: string;
  format: string;
  singlePage?: boolean;
  force?: boolean;
  checkLinks?: boolean;
  outputDeps?: string;
  reporter: "text" | "json" | "github";
  versions?: string[];
}

const EXAMPLES = `
Examples:
  bdoc build                         build the project in the current folder
  bdoc build libs/math/doc -o site   build a Boost library from its Jamfile
  bdoc build boost -o site           build a whole Boost tree as one site
  bdoc build doc --versions 'v*'     build each release into its own folder
  bdoc build guide.qbk --format pdf  build one document as a PDF`;

export function addBuildCommand(program: Command): void {
  const command = program
    .command("build")
    .description("build a site or a PDF")
    .argument("[file|folder]", "a document, a docs folder, or the root of a repository")
    .option("-o, --output <dir>", "the output folder (default: html, in the folder of the sources)")
    .option("--format <name>", "the output format: html, pdf, or the name of a plugin's back end", "html")
    .option("--single-page", "write each document as one index.html")
    .option("--force", "overwrite output files that bdoc did not write, or that someone edited")
    .option("--check-links", "also check the links to other sites")
    .option("--output-deps <file>", "write the paths of the files that bdoc read to this file")
    .addOption(
      new Option("--reporter <name>", "the format of errors and warnings")
        .choices(["text", "json", "github"])
        .default("text"),
    )
    .addOption(
      new Option("--versions <refs>", "build these Git tags and branches, such as 'v*,develop'")
        .argParser(addNames)
        .conflicts(["outputDeps", "only", "reporter"]),
    );
  withSourceFlags(command).addHelpText("after", EXAMPLES).action(build);
}

async function build(input: string | undefined, flags: BuildFlags): Promise<void> {
  const { output, format, singlePage, force, checkLinks } = flags;
  const options = { ...optionsFrom(input, flags), output, format, singlePage, force, checkLinks };
  if (flags.versions)
    return (await import("./versions.js")).runVersions(
      flags.versions,
      { ...options, onGenerate: printRunning },
      flags.msErrors,
    );
  const project = await loadProject({ ...options, onGenerate: printRunning });
  printFound(project);
  const built = await withStatusLine(`Building ${shownPath(project.settings.root)}`, () =>
    buildProject(project, { ...options, onProgress: showProgress }),
  ).finally(() => report(project, flags));
  if (!built) {
    process.exitCode = 1;
    return;
  }
  if (flags.outputDeps) writeSourceList(flags.outputDeps, built.sources);
  // With a JSON report, nothing else may go to standard output.
  const stream = flags.reporter === "json" ? process.stderr : process.stdout;
  if (built.members) stream.write(membersTable(built.members));
  if (project.report.failed) process.exitCode = 1;
  stream.write(`${summary(built, project.settings.output)}\n`);
}

async function report(project: Project, { reporter, msErrors }: BuildFlags): Promise<void> {
  if (reporter === "text") return printDiagnostics(project, msErrors);
  const { BUILD_REPORTERS } = await import("./build-reporters.js");
  process.stdout.write(BUILD_REPORTERS[reporter](project.report.diagnostics));
}

function showProgress(done: number, total: number): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${paint("dim", `Built ${done} of ${total} projects…`)}`);
}

function summary({ files, written, members }: Built, folder: string): string {
  const pages = files.filter((file) => file.endsWith(".html"));
  const front = path.join(folder, pages.find((page) => page === "index.html") ?? pages[0] ?? files[0] ?? "");
  if (written === 0) return `${shownPath(front)} is up to date`;
  return `Built ${shownPath(front)}${pages.length > 1 && !members ? ` (${counted(pages.length, "page")})` : ""}`;
}
