import { existsSync } from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { guarded } from "../project/guard.js";
import { CONFIG_NAME } from "../project/plan.js";
import { DiagnosticLog, UsageError } from "../source/diagnostics.js";
import { startOf } from "../source/origin.js";
import { SourceReader } from "../source/reader.js";
import { writeAtomically } from "../util/stored.js";
import { printDiagnostics, printFound } from "./diagnostics.js";
import { includeOption, type SourceFlags } from "./source-flags.js";
import { counted, shownPath } from "./terminal.js";

export function addInitCommand(program: Command): void {
  program
    .command("init")
    .description("create a bdoc.toml for the project in a folder")
    .argument("[folder]", "the folder that contains the documents", ".")
    .addOption(includeOption())
    .action(init);
}

async function init(input: string, { includePath = [] }: Pick<SourceFlags, "includePath">): Promise<void> {
  const folder = path.resolve(input);
  const file = path.join(folder, CONFIG_NAME);
  if (existsSync(file)) throw new UsageError(`${shownPath(file)} already exists; remove it to start again`);
  const { canListDocuments, configText, findPlanInFolder } = await import("../project/init.js");
  const report = new DiagnosticLog();
  const context = { report, files: new SourceReader(report) };
  const plan = await guarded(report, startOf(file), () => findPlanInFolder(folder, context)).finally(() =>
    printDiagnostics(context),
  );
  if (!plan || report.failed) {
    process.exitCode = 1;
    return;
  }
  printFound(plan);
  writeAtomically(file, configText({ ...plan, includePaths: includePath.map((each) => path.resolve(each)) }, folder));
  const listed = canListDocuments(plan) ? ` with ${counted(plan.documents.length, "document")}` : "";
  process.stdout.write(`Wrote ${shownPath(file)}${listed}\n`);
}
