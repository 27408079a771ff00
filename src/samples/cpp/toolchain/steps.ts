/** Runs the compiler in a folder that holds a unit's source. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import type { Execution } from "../../../plugin/runner.js";
import { wasCutShort } from "../../process.js";
import { Unexplained } from "../../verdicts.js";
import type { Lookups } from "./lookups.js";
import { absentHeader, type CompilerError, errorsIn, headersIn, messagesIn } from "./messages.js";
import { type Precompiled, type Prefix, textOfPrefix } from "./precompiled.js";
import { runTool, type Toolchain } from "./toolchain.js";

export interface Unit extends Prefix {
  source: string;
  /** How far to go. A `module` is a shared library. */
  goal: "preprocess" | "compile" | "module" | "link" | "run";
  /** Where its quoted includes are. */
  folder?: string;
  /** Extra flags for this unit. They must be compatible with a precompiled header built without them. */
  flags?: string[];
  /** A `-std=` flag that overrules the toolchain's. */
  standard?: string;
}

export interface Built {
  errors: CompilerError[];
  /** What the compiler printed. */
  messages: string;
  linkError?: string;
  execution?: Execution;
}

export interface Compiled {
  errors: CompilerError[];
  messages: string;
  headers: string[];
  /** The paths that the result depends on. Absent if they aren't known. */
  reads?: string[];
}

export const SOURCE_NAME = "sample.cpp";
export const PRODUCT_NAME = "sample.out";
export const OBJECT_NAME = "sample.o";
const LONGEST_OUTPUT = 100_000;

export async function compile(
  toolchain: Toolchain,
  unit: Unit,
  precompiled: Precompiled | undefined,
  lookups: Lookups,
  folder: string,
): Promise<Compiled> {
  const prefix = textOfPrefix(precompiled ? { base: "", headers: unit.headers.slice(precompiled.headerCount) } : unit);
  writeFileSync(path.join(folder, "unit.cpp"), `${prefix}#include "${SOURCE_NAME}"\n`);
  const flags = [
    ...(precompiled ? ["-include", precompiled.file] : []),
    ...(unit.folder ? ["-iquote", unit.folder] : []),
    ...(unit.flags ?? []),
    ...goalFlags(unit, toolchain),
  ];
  const command = [
    ...toolchain.launcher,
    ...toolchain.command,
    ...flags,
    "-H",
    "-fdiagnostics-parseable-fixits",
    "unit.cpp",
  ];
  const execution = await runTool(command, folder, toolchain.build);
  const { failure } = execution;
  const output = execution.stderr + execution.stdout;
  const errors = errorsIn(output, SOURCE_NAME);
  if (failure && (errors.length === 0 || wasCutShort(execution)))
    throw new Unexplained("the compiler", failure, output);

  const own = headersIn(output, folder);
  const sought = errors.flatMap((error) => {
    const name = absentHeader(error);
    return name ? lookups.placesOf(name, error.file ? path.dirname(error.file) : unit.folder) : [];
  });
  const places = [
    ...lookups.pathsAffecting(own),
    ...lookups.pathsTestedIn(prefix + unit.source, unit.folder),
    ...sought,
  ];
  // A wrapper may suppress the list of headers.
  const isListed = errors.length > 0 || output.includes(`${SOURCE_NAME}\n`);
  const isKnown = isListed && own.every((header) => lookups.isPresent(header));
  const headers = [...(precompiled?.headers ?? []), ...own];
  const reads = isKnown ? [...headers, ...(precompiled?.places ?? []), ...places] : undefined;
  return { errors, messages: messagesIn(output).slice(0, LONGEST_OUTPUT), headers, reads };
}

function goalFlags({ goal }: Unit, { launcher }: Toolchain): string[] {
  if (goal === "preprocess") return ["-E", "-P", "-dD", "-o", PRODUCT_NAME];
  // A launcher such as ccache works only with object files.
  return goal === "compile" && launcher.length === 0 ? ["-fsyntax-only"] : ["-c", "-o", OBJECT_NAME];
}
