/** A helper process that kills a run's programs and removes its temporary folder if bdoc itself is killed. */
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import type { Writable } from "node:stream";

/** An environment variable that all descendants inherit. It identifies those that leave their process group. */
export const FAMILY = "BDOC_PROCESS_FAMILY";
/** The prefix of each value of `FAMILY` in this run. */
export const RUN_ID = randomUUID();

/** Each line of input lists the process groups that are running. The input ends when bdoc does. */
const SCRIPT = `
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
for file in $(grep -l "$1" /proc/[0-9]*/environ); do id=\${file#/proc/}; kill -s KILL "\${id%/environ}"; done
find "$2" -type d -exec chmod u+rwx {} \\;
rm -rf "$2"`;

const inputs = new Set<Writable>();

/** Returns a function that stops the watchdog. Windows needs no watchdog: children end with their parent. */
export function startWatchdog(folder: string): () => void {
  if (process.platform === "win32") return () => {};
  const shell = spawn("/bin/sh", ["-c", SCRIPT, "bdoc-watchdog", `${FAMILY}=${RUN_ID}`, folder], {
    cwd: "/",
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  // A run without its watchdog still gives the right results.
  for (const part of [shell, shell.stdin]) part.on("error", () => {});
  inputs.add(shell.stdin);
  return () => {
    inputs.delete(shell.stdin);
    shell.kill("SIGKILL");
  };
}

export function tellWatchdogs(groups: number[]): void {
  for (const input of inputs) input.write(`${groups.join(" ")}\n`);
}
