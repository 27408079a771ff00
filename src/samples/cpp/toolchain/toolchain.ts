/** Finds the C++ compiler, and works out the flags that a project needs. */
import { existsSync } from "node:fs";
import path from "node:path";
import type { Execution } from "../../../plugin/runner.js";
import type { ProjectSettings } from "../../../plugin/settings.js";
import { UsageError } from "../../../source/diagnostics.js";
import { foldersUpFrom } from "../../../source/paths.js";
import { stamp } from "../../../source/reader.js";
import { type Limits, programsNamed, runProgram } from "../../process.js";
import type { Interpreter } from "../../python/interpreter.js";
import type { Workshop } from "../../workshop.js";

export interface Toolchain {
  /** The compiler and its flags. */
  command: string[];
  launcher: string[];
  linkFlags: string[];
  /** Such as `g++ 12.2.0`. */
  name: string;
  /** Changes when the compiler is replaced. */
  build: string;
  searchPath: string[];
}

const TOOL_LIMITS: Limits = { seconds: 600, megabytes: 8192, outputBytes: 2 ** 26 };

/** Runs the compiler or the linker, which is to speak English, with plain quotes. */
export function runTool(command: string[], folder: string): Promise<Execution> {
  return runProgram(command, folder, TOOL_LIMITS, { LC_ALL: "C" });
}

export function findToolchain(workshop: Workshop, project: ProjectSettings): Promise<Toolchain> {
  const { include = [], flags = [], "link-flags": linkFlags = [], launcher } = workshop.settings;
  const compiler = process.env.CXX ? commandFor(process.env.CXX, "CXX") : defaultCompiler();
  const folders = new Set([...include, ...project.documents.flatMap(({ source }) => headerFoldersAbove(source))]);
  const command = [...compiler, ...anchored(flags, project.root), ...[...folders].map((folder) => `-I${folder}`)];
  return workshop.job({ "empty.cpp": "" }, async (folder) => {
    const probe = [...command, "-E", "-v", "empty.cpp"];
    const { failure, stderr } = await runTool(probe, folder);
    const [, family, version] = /\b(gcc|clang) version (\S+)/.exec(stderr) ?? [];
    if (failure || !version) {
      const why = /error: (.*)/.exec(stderr)?.[1] ?? "it's neither GCC nor Clang";
      throw new UsageError(`can't compile with "${command.join(" ")}": ${why}`);
    }
    const searched = /search starts here:\n([\s\S]*)End of search list/.exec(stderr)?.[1] ?? "";
    return {
      command,
      launcher: launcher ? commandFor(launcher, "the launcher setting") : [],
      linkFlags: anchored(linkFlags, project.root).flatMap(withRunPath),
      name: `${family === "gcc" ? "g++" : "clang++"} ${version}`,
      build: stamp(compiler[0] as string),
      searchPath: (searched.match(/^ .+/gm) ?? []).map((line) => line.trim()),
    };
  });
}

/** The toolchain for code that embeds or extends Python. `code` shows which of Boost's libraries it needs. */
export function withPython(toolchain: Toolchain, python: Interpreter, code: string): Toolchain {
  if (!python.headers) throw new UsageError("the samples need Python's headers: apt-get install python3-dev");
  const suffix = python.version.split(".").slice(0, 2).join("");
  const boost = [
    ...(/boost\/python\/numpy/.test(code) ? [`-lboost_numpy${suffix}`] : []),
    ...(/boost\/python/.test(code) ? [`-lboost_python${suffix}`] : []),
  ];
  const ownsBoost = toolchain.linkFlags.some((flag) => flag.includes("boost_python"));
  return {
    ...toolchain,
    command: [...toolchain.command, "-fPIC", `-I${python.headers}`],
    linkFlags: [
      ...toolchain.linkFlags,
      ...(ownsBoost ? [] : boost),
      ...withRunPath(`-L${python.libraryFolder}`),
      `-l${python.library}`,
    ],
  };
}

/** The files that link flags name, or might name, so that a rebuilt library runs the samples again. */
export function librariesOf({ linkFlags }: Toolchain): string[] {
  const valuesOf = (option: string) => linkFlags.filter((flag) => flag.startsWith(option)).map((flag) => flag.slice(2));
  const names = valuesOf("-l").flatMap((name) => [".a", ".so", ".dylib"].map((extension) => `lib${name}${extension}`));
  const searched = valuesOf("-L").flatMap((folder) => names.map((name) => path.join(folder, name)));
  return [...linkFlags.filter((flag) => path.isAbsolute(flag)), ...searched];
}

/** The libraries that documents belong to, going by `libs/NAME` in their paths. */
export function libraryNames({ documents }: ProjectSettings): string[] {
  const folders = documents.flatMap(({ source }) => [...foldersUpFrom(path.dirname(source))]);
  const libraries = folders.filter((folder) => path.basename(path.dirname(folder)) === "libs" || hasOwnHeaders(folder));
  return [...new Set(libraries.map((folder) => path.basename(folder)))];
}

function defaultCompiler(): string[] {
  const [compiler] = ["g++", "clang++"].flatMap(programsNamed);
  if (compiler) return [compiler];
  throw new UsageError("found no C++ compiler; install one (apt-get install g++), or name it in CXX");
}

/** Reads a program and its arguments, such as `ccache g++`. */
function commandFor(setting: string, source: string): string[] {
  const [name = "", ...args] = programsNamed(setting).length > 0 ? [setting] : setting.trim().split(/\s+/);
  const [program] = programsNamed(name);
  if (!program) throw new UsageError(`can't find "${name}", which ${source} names; install it, or name another`);
  return [program, ...args];
}

/** A library's own `include` folder, and the root of the Boost tree around it. */
function headerFoldersAbove(document: string): string[] {
  return [...foldersUpFrom(path.dirname(document))].flatMap((folder) => {
    if (existsSync(path.join(folder, "boost", "version.hpp"))) return [folder];
    return hasOwnHeaders(folder) ? [path.join(folder, "include")] : [];
  });
}

function hasOwnHeaders(folder: string): boolean {
  const has = (name: string) => existsSync(path.join(folder, name));
  return has("include") && (has("doc") || has("docs"));
}

/** The compiler runs in a temporary folder, so paths in flags are made to start at the project's. */
function anchored(flags: string[], root: string): string[] {
  return flags.map((flag) => {
    const option = /^-[IL](?=.)/.exec(flag)?.[0] ?? "";
    const file = path.resolve(root, flag.slice(option.length));
    return option || existsSync(file) ? option + file : flag;
  });
}

function withRunPath(flag: string): string[] {
  return flag.startsWith("-L") && process.platform !== "win32" ? [flag, `-Wl,-rpath,${flag.slice(2)}`] : [flag];
}
