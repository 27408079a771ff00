/** The calls to the compiler and the linker, in a folder that holds a unit's source. */
import { writeFileSync } from "node:fs";
import path from "node:path";
import type { Execution } from "../../../plugin/runner.js";
import { UsageError } from "../../../source/diagnostics.js";
import type { Computed } from "../../cache.js";
import { wasCutShort } from "../../process.js";
import { brief, type CompilerError, errorsIn, headersIn } from "./messages.js";
import { type Precompiled, type Prefix, textOfPrefix } from "./precompiled.js";
import { librariesOf, runTool, type Toolchain } from "./toolchain.js";

export interface Unit extends Prefix {
  source: string;
  /** How far to go. A `module` is a shared library. */
  goal: "preprocess" | "compile" | "module" | "link" | "run";
  /** Where its quoted includes are. */
  folder?: string;
}

export interface Built {
  errors: CompilerError[];
  linkError?: string;
  execution?: Execution;
}

export const SOURCE_NAME = "sample.cpp";
export const PRODUCT_NAME = "sample.out";
const OBJECT_NAME = "sample.o";
const LINK_ERROR = /(?:undefined reference to|undefined symbol|multiple definition of|cannot find|library not found).*/;

export async function compile(
  toolchain: Toolchain,
  unit: Unit,
  precompiled: Precompiled | undefined,
  folder: string,
): Promise<Computed<Built>> {
  const prefix = textOfPrefix(precompiled ? { ...unit, base: "" } : unit);
  writeFileSync(path.join(folder, "unit.cpp"), `${prefix}#include "${SOURCE_NAME}"\n`);
  const flags = [
    ...(precompiled ? ["-include", precompiled.file] : []),
    ...(unit.folder ? ["-iquote", unit.folder] : []),
    ...goalFlags(unit, toolchain),
  ];
  const execution = await runTool([...toolchain.launcher, ...toolchain.command, ...flags, "-H", "unit.cpp"], folder);
  const { failure, stderr } = execution;
  const reads = [...(precompiled?.reads ?? []), ...headersIn(stderr)];
  if (!failure) return { value: { errors: [] }, reads };
  const errors = errorsIn(stderr, SOURCE_NAME);
  if (errors.length === 0) return { value: { errors: [{ inHeader: true, message: `the compiler ${failure}` }] } };
  // A missing header may turn up.
  const isFinal = !wasCutShort(execution) && !/fatal error: .*(?:No such file|not found)/.test(stderr);
  return { value: { errors }, reads: isFinal ? reads : undefined };
}

export async function link(toolchain: Toolchain, { goal }: Unit, folder: string): Promise<Computed<Built>> {
  const flags = [...(goal === "module" ? ["-shared"] : []), OBJECT_NAME, "-o", PRODUCT_NAME, ...toolchain.linkFlags];
  const execution = await runTool([...toolchain.command, ...flags], folder);
  const { failure, stderr } = execution;
  const linkError = failure && brief(LINK_ERROR.exec(stderr)?.[0] ?? `the linker ${failure}`);
  if (linkError && /^(?:cannot find|library not found)/.test(linkError)) throw missingLibrary(linkError);
  return { value: { errors: [], linkError }, reads: wasCutShort(execution) ? undefined : librariesOf(toolchain) };
}

function goalFlags({ goal }: Unit, { launcher }: Toolchain): string[] {
  if (goal === "preprocess") return ["-E", "-P", "-dD", "-o", PRODUCT_NAME];
  // Launchers deal in object files.
  return goal === "compile" && launcher.length === 0 ? ["-fsyntax-only"] : ["-c", "-o", OBJECT_NAME];
}

function missingLibrary(linkError: string): UsageError {
  const boost = /-lboost_(python|numpy)/.exec(linkError)?.[1];
  const advice = boost ? `install it (apt-get install libboost-${boost}-dev), or name it in` : "see";
  return new UsageError(`the linker says "${linkError}"; ${advice} link-flags in [check]`);
}
