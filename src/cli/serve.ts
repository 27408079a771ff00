import type { Command } from "commander";

export function addServeCommand(program: Command): void {
  program.command("serve").action(() => {
    throw new Error("serve is not written yet");
  });
}
