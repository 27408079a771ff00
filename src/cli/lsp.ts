import type { Command } from "commander";

export function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for an editor")
    .option("--stdio", "use standard input and output (the default)")
    .option("--clientProcessId <id>", "exit when the process with this id exits")
    .action(async () => (await import("../lsp/index.js")).serveEditor());
}
