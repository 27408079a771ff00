import type { Command } from "commander";

export function addHookCommand(program: Command): void {
  program.command("hook").action(() => {
    throw new Error("hook is not written yet");
  });
}
