/** Finds the C++ compiler, and queries it for everything that could change its results. */

import path from "node:path";
import type { Execution } from "../../../plugin/runner.js";
import { UsageError } from "../../../source/diagnostics.js";
import { stamp } from "../../../source/reader.js";
import { digestOf } from "../../../util/cache.js";
import { type Limits, programsNamed, runProgram } from "../../process.js";
import type { Interpreter } from "../../python/interpreter.js";
import type { Workshop } from "../../workshop.js";
import { pythonLibrariesFor } from "../boost/python.js";
import type { LibraryFinder } from "../library/finder.js";
import { shortageIn } from "./exhaustion.js";
import { type Flag, isForLinker, readFlags, splitWords, valuesOf, wordsOf } from "./flags.js";
import { plainMessages } from "./messages.js";
import { chooseStandard } from "./standards.js";

export interface Toolchain {
  /** The compiler and its flags. */
  command: string[];
  launcher: string[];
  linkFlags: Flag[];
  /** The headers that `-include` asks for. They're written into each unit, where a precompiled header can hold them. */
  forced: string[];
  /** Such as `g++ 12.2.0`. */
  name: string;
  /** A digest that changes with the compiler, any wrapper around it, and what they read from the environment. */
  build: string;
  searchPath: string[];
  libraryPath: string[];
  isSanitized: boolean;
  /** The standard in use, such as `c++17`. */
  standard: string;
  /** The settings, `CXX` or the compilation database set the standard. A build file gives only a minimum. */
  isStandardNamed: boolean;
  /** The `-std=` flags of the compiler's other standards: the later ones, then the earlier ones down to that minimum. */
  otherStandards: string[];
}

const TOOL_LIMITS: Limits = { seconds: 600, megabytes: 8192, outputBytes: 2 ** 26 };

/** Runs the compiler or the linker, with its messages in English and with plain quotes. */
export async function runTool(command: string[], folder: string, build = ""): Promise<Execution> {
  const execution = await runProgram(command, folder, TOOL_LIMITS, {
    LC_ALL: "C",
    // In its direct mode, a compiler cache misses a new header that hides an old one, and it can't see into a wrapper.
    CCACHE_NODIRECT: "1",
    CCACHE_COMPILERCHECK: `string:${build}`,
    SCCACHE_DIRECT: "false",
  });
  const plain = { ...execution, stderr: plainMessages(execution.stderr), stdout: plainMessages(execution.stdout) };
  const shortage = shortageIn(plain);
  if (shortage) throw new UsageError(`the compiler ran out of ${shortage}, so the check stops with no verdict`);
  return plain;
}

export async function findToolchain(workshop: Workshop, finder: LibraryFinder): Promise<Toolchain> {
  const { root } = finder;
  const { fromSettings, fromDatabase } = finder.stated();
  const { "link-flags": linkWords = [], launcher: launcherSetting } = workshop.settings;
  const named = process.env.CXX?.trim() ? commandFor(process.env.CXX, "CXX", ".") : defaultCompiler();
  const launcher = launcherSetting ? commandFor(launcherSetting, "the launcher setting", root) : [];
  const firstFlag = named.findIndex((word) => /^[-@]/.test(word));
  const compiler = firstFlag < 0 ? named : named.slice(0, firstFlag);
  const own = [...readFlags(named.slice(compiler.length), process.cwd()), ...fromSettings, ...finder.includeFlags()];
  const ownWords = wordsOf(own.filter((flag) => !isForLinker(flag)));
  const usable = await usableFlags(fromDatabase, [...compiler, ...ownWords], workshop);
  const all = [...own, ...usable];
  const compiling = all.filter((flag) => !isForLinker(flag));
  const linkFlags = [...all.filter(isForLinker), ...readFlags(linkWords, root)];

  const { family, version, macros, verboseOutput } = await queryCompiler(
    [...compiler, ...wordsOf(compiling)],
    workshop,
  );
  const words = wordsOf(compiling.filter(({ name }) => name !== "-include"));
  // In `-v` output, each indented command line starts with a program that the driver runs.
  const stages = [...verboseOutput.matchAll(/^ "?([^\s"]+)"? -/gm)].map(([, program]) => program as string);
  const programs = [...launcher, ...compiler, ...stages].flatMap(programsNamed);
  const files = [
    ...launcher,
    ...compiler,
    ...compiling.flatMap(({ name, value = "" }) => (/^-[Ii]/.test(name) ? [] : value)),
  ];
  const build = digestOf([macros, verboseOutput, [...programs, ...files.filter(path.isAbsolute)].map(stamp)]);
  const name = `${family === "gcc" ? "g++" : "clang++"} ${version}`;
  const { flags: standardFlags, ...standards } = await chooseStandard(
    { macros, verboseOutput },
    finder.leastStandard(),
    (flag) => accepts([...compiler, flag], build, workshop),
  );
  workshop.notes.push(`Compiling with ${name} as ${standards.standard.toUpperCase()}, against ${finder.summary()}`);
  const dropped = wordsOf(fromDatabase.filter((flag) => !usable.includes(flag))).join(" ");
  if (dropped) workshop.notes.push(`Left out flags of compile_commands.json that ${name} can't use: ${dropped}`);
  return {
    ...standards,
    command: [...compiler, ...standardFlags, ...ownFlags(family, Number.parseInt(version, 10)), ...words],
    launcher,
    linkFlags,
    forced: valuesOf(compiling, "-include"),
    name,
    build,
    searchPath: (
      /search starts here:\n([\s\S]*)End of search list/.exec(verboseOutput)?.[1]?.match(/^ .+/gm) ?? []
    ).map((line) => line.trim()),
    libraryPath:
      (/^LIBRARY_PATH=(.*)/m.exec(verboseOutput)?.[1] ?? process.env.LIBRARY_PATH)?.split(path.delimiter) ?? [],
    isSanitized: /-fsanitize=/.test([verboseOutput, ...wordsOf(linkFlags)].join(" ")),
  };
}

/** The toolchain for code that embeds or extends Python. `code` shows which of Boost's libraries it needs. */
export function withPython(toolchain: Toolchain, python: Interpreter, code: string): Toolchain {
  if (!python.headers) throw new UsageError("the samples need Python's headers: apt-get install python3-dev");
  const libraries = [...pythonLibrariesFor(code, python.version, toolchain.linkFlags), python.library];
  return {
    ...toolchain,
    command: [...toolchain.command, "-fPIC", `-I${python.headers}`],
    linkFlags: [
      ...toolchain.linkFlags,
      { name: "-L", value: python.libraryFolder },
      ...libraries.map((value) => ({ name: "-l", value })),
    ],
  };
}

/** Preprocesses an empty file, which shows the macros in force and the commands behind any wrapper. */
function queryCompiler(command: string[], workshop: Workshop) {
  return workshop.job({ "empty.cpp": "" }, async (folder) => {
    const { failure, stdout, stderr } = await runTool([...command, "-E", "-dD", "-v", "empty.cpp"], folder);
    const [macros = "", verboseOutput = ""] = [stdout, stderr || stdout].map((text) => text.replaceAll(folder, ""));
    const [, family, version] = /\b(gcc|clang) version (\S+)/.exec(verboseOutput) ?? [];
    if (!failure && family && version) return { family, version, macros, verboseOutput };
    const why = /error: (.*)/.exec(verboseOutput)?.[1] ?? (failure ? `it ${failure}` : "it's neither GCC nor Clang");
    throw new UsageError(`can't compile with "${command.join(" ")}": ${why}`);
  });
}

/** Returns the flags that work. A compilation database may be for another compiler or CPU, or need built files. */
async function usableFlags(flags: Flag[], command: string[], workshop: Workshop): Promise<Flag[]> {
  const areUsable = (tried: Flag[]) =>
    workshop.job({ "probe.cpp": "#include <cstdlib>\n" }, async (folder) => {
      const { failure } = await runTool([...command, ...wordsOf(tried), "-fsyntax-only", "probe.cpp"], folder);
      return !failure;
    });
  if (flags.length === 0 || (await areUsable(flags)) || !(await areUsable([]))) return flags;
  const usable: Flag[] = [];
  const sift = async (some: Flag[]): Promise<void> => {
    if (await areUsable([...usable, ...some])) usable.push(...some);
    else if (some.length > 1)
      for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)]) await sift(half);
  };
  await sift(flags);
  return usable;
}

/** Whether the compiler takes the flags in `command`. */
function accepts(command: string[], build: string, workshop: Workshop): Promise<boolean> {
  return workshop.cache.remember(["accepts", command, build], () =>
    workshop.job({ "empty.cpp": "" }, async (folder) => {
      const { failure } = await runTool([...command, "-E", "empty.cpp"], folder);
      return { value: !failure, reads: [] };
    }),
  );
}

/** Returns flags that make GCC and Clang report every error, one to a line, and agree on what is an error. */
function ownFlags(family: string, major: number): string[] {
  const since = (first: number, flag: string) => (major >= first ? [flag] : []);
  if (family === "clang")
    return [
      "-fno-caret-diagnostics",
      "-ferror-limit=0",
      "-Wno-register",
      ...since(19, "-Wno-missing-template-arg-list-after-template-kw"),
    ];
  return [
    "-fno-diagnostics-show-caret",
    ...since(11, "-fdiagnostics-column-unit=byte"),
    ...since(16, "-fno-diagnostics-show-nesting"),
    "-fno-canonical-system-headers",
    "-Werror=narrowing",
  ];
}

function defaultCompiler(): string[] {
  const [compiler] = ["g++", "clang++"].flatMap(programsNamed);
  if (compiler) return [compiler];
  throw new UsageError("found no C++ compiler; install one (apt-get install g++), or name it in CXX");
}

/** Parses a command such as `ccache g++`. Relative paths are resolved against `root`, or else the current folder. */
function commandFor(setting: string, source: string, root: string): string[] {
  const located = (word: string) =>
    path.basename(word) === word ? undefined : [path.resolve(root, word), path.resolve(word)].find(stamp);
  const isOneName = programsNamed(located(setting) ?? setting).length > 0;
  const [name = "", ...args] = (isOneName ? [setting] : splitWords(setting)).map((word) => located(word) ?? word);
  const [program] = programsNamed(name);
  if (!program) throw new UsageError(`can't find "${name}", which ${source} names; install it, or name another`);
  return [program, ...args];
}
