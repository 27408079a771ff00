/** Runs other programs with limits on time, memory and output, and kills them when bdoc exits. */
import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import type { Execution } from "../plugin/runner.js";
import { FAMILY, RUN_ID, tellWatchdogs } from "./watchdog.js";

export interface Limits {
  seconds: number;
  /** Enforced where util-linux's `prlimit` is installed. */
  megabytes?: number;
  outputBytes: number;
}

const WINDOWS = process.platform === "win32";
const LARGEST_FILE = 2 ** 31;
const OWN_LIMITS = "/proc/self/limits";
/** How long to wait for output after a program exits. A surviving child process may keep the pipes open. */
const DRAIN_MILLISECONDS = 2000;

/** The value of `FAMILY` for each program that is running, by its process id. */
const running = new Map<number, string>();
let started = 0;

/** Returns every executable with this name on the PATH, in order. A name with a folder is resolved directly. */
export function programsNamed(name: string): string[] {
  const folders = path.basename(name) === name ? (process.env.PATH ?? "").split(path.delimiter) : ["."];
  const extensions = WINDOWS ? [".exe", ""] : [""];
  return folders
    .flatMap((folder) => extensions.map((extension) => path.resolve(folder, name + extension)))
    .filter(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Whether a program hit a time or file limit, was killed or couldn't start. That may depend on the machine. */
export function wasCutShort(execution: Execution | undefined): boolean {
  return /^(?:runs for|can't be started)|SIG(?:KILL|TERM|XCPU|XFSZ)/.test(execution?.failure ?? "");
}

/** Ends all the programs that are running now. */
export function stopAll(): void {
  for (const [leader, family] of running) killFamily(leader, family);
}

export function runProgram(command: string[], cwd: string, limits: Limits, env: object = {}): Promise<Execution> {
  const [program = "", ...args] = [...limiter(limits), ...command];
  const family = `${RUN_ID}-${started++}.`;
  const child = spawn(program, args, {
    cwd,
    // In a Git hook, these would let a sample alter the commit.
    env: { ...process.env, GIT_DIR: undefined, GIT_INDEX_FILE: undefined, ...env, [FAMILY]: family },
    stdio: ["ignore", "pipe", "pipe"],
    detached: !WINDOWS,
  });
  const { pid } = child;
  const stop = () => pid !== undefined && killFamily(pid, family);
  if (pid !== undefined) running.set(pid, family);
  tellWatchdogs([...running.keys()]);

  let failure: string | undefined;
  const abort = (why: string) => {
    if (failure === undefined) stop();
    failure ??= why;
  };
  let timer = setTimeout(abort, limits.seconds * 1000, `runs for more than ${limits.seconds} s`);
  let room = limits.outputBytes;
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on("data", (chunk: Buffer) => {
      room -= chunk.length;
      if (room >= 0) chunks.push(chunk);
      else abort(`prints more than ${limits.outputBytes / 2 ** 20} MB`);
    });
    return chunks;
  });

  return new Promise((resolve) => {
    child.on("error", (error) => abort(`can't be started: ${error.message}`));
    child.on("exit", (status, signal) => {
      stop();
      running.delete(pid as number);
      tellWatchdogs([...running.keys()]);
      if (status !== 0) failure ??= signal ? `is ended by ${signal}` : `exits with status ${status}`;
      clearTimeout(timer);
      timer = setTimeout(() => {
        child.stdout.destroy();
        child.stderr.destroy();
      }, DRAIN_MILLISECONDS);
    });
    child.on("close", () => {
      clearTimeout(timer);
      resolve({ failure, stdout: decoded(stdout), stderr: decoded(stderr) });
    });
  });
}

function decoded(chunks: Buffer[] = []): string {
  return Buffer.concat(chunks).toString().replaceAll("\r\n", "\n");
}

function limiter({ megabytes }: Limits): string[] {
  const [prlimit] = megabytes === undefined ? [] : programsNamed("prlimit");
  if (!prlimit || !megabytes) return [];
  const data = Math.min(megabytes * 2 ** 20, inheritedLimit("data size"));
  return [
    prlimit,
    `--data=${data}`,
    `--fsize=${Math.min(LARGEST_FILE, inheritedLimit("file size"))}`,
    "--core=0",
    "--",
  ];
}

/** Returns bdoc's own `ulimit`, in bytes. A child process can't be given a higher limit. */
export function inheritedLimit(name: "data size" | "file size" | "address space"): number {
  const table = existsSync(OWN_LIMITS) ? readFileSync(OWN_LIMITS, "utf8") : "";
  return Number(new RegExp(String.raw`^Max ${name} +(\d+)`, "m").exec(table)?.[1] ?? Number.POSITIVE_INFINITY);
}

function killFamily(leader: number, family: string): void {
  if (WINDOWS) {
    spawnSync("taskkill", ["/pid", String(leader), "/t", "/f"]);
    return;
  }
  for (const id of [-leader, ...membersOf(family)]) {
    try {
      process.kill(id, "SIGKILL");
    } catch {
      // It has ended already.
    }
  }
}

function membersOf(family: string): number[] {
  if (process.platform !== "linux") return [];
  const isMember = (id: number) => {
    try {
      return readFileSync(`/proc/${id}/environ`).includes(`${FAMILY}=${family}`);
    } catch {
      return false;
    }
  };
  return readdirSync("/proc").map(Number).filter(Number.isInteger).filter(isMember);
}
