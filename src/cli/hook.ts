import { existsSync } from "node:fs";
import path from "node:path";
import type { Command } from "commander";
import { UsageError } from "../source/diagnostics.js";
import { includeOption, type SourceFlags } from "./source-flags.js";
import { shownPath } from "./terminal.js";

export function addHookCommand(program: Command): void {
  const hook = program
    .command("hook")
    .description("install or remove the Git hook that checks the samples before each commit");
  hook
    .command("install")
    .description("install the pre-commit hook; an existing hook still runs")
    .argument("[file|folder]", "the project to check (default: the project in the current folder)")
    .addOption(includeOption())
    .action(install);
  hook.command("uninstall").description("remove the hook, and restore the previous one").action(uninstall);
}

async function install(
  input: string | undefined,
  { includePath = [] }: Pick<SourceFlags, "includePath">,
): Promise<void> {
  const { installHook } = await import("../samples/git/hook.js");
  const { loadProject } = await import("../project/load.js");
  const includePaths = includePath.map((each) => path.resolve(each));
  const missing = includePaths.find((each) => !existsSync(each));
  if (missing) throw new UsageError(`no such folder: ${shownPath(missing)}`);
  // Fail now if there is no project. Otherwise the hook would reject every commit.
  const { settings } = await loadProject({ input, includePaths, generate: false });
  const project = input !== undefined && existsSync(input) ? path.resolve(input) : settings.root;
  process.stdout.write(`Installed ${shownPath(installHook(process.cwd(), project, includePaths))}\n`);
}

async function uninstall(): Promise<void> {
  const { uninstallHook } = await import("../samples/git/hook.js");
  const hook = uninstallHook(process.cwd());
  process.stdout.write(hook ? `Removed bdoc from ${shownPath(hook)}\n` : "bdoc's hook isn't installed\n");
}
