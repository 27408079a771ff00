import { existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import type { Execution } from "../../plugin/runner.js";
import type { ProjectSettings } from "../../plugin/settings.js";
import { UsageError } from "../../source/diagnostics.js";
import type { Computed } from "../cache.js";
import { runProgram } from "../process.js";
import { environmentFor, findInterpreter, type Interpreter } from "../python/interpreter.js";
import { once } from "../verdicts.js";
import type { Workshop } from "../workshop.js";
import { includedBy } from "./chunks.js";
import { brief, type CompilerError, errorsIn, headersIn } from "./messages.js";
import { PrecompiledHeaders, type Prefix, textOfPrefix } from "./precompiled.js";
import { SUPPORT } from "./support.js";
import {
  COMPILER_ENVIRONMENT,
  COMPILER_LIMITS,
  findToolchain,
  librariesOf,
  libraryNames,
  type Toolchain,
  withPython,
} from "./toolchain.js";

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
const PRODUCT_NAME = "sample.out";
const USES_PYTHON = /^\s*#\s*include\s*[<"](?:boost\/python|Python\.h|pybind11\/)/m;
const LINK_ERROR = /(?:undefined reference to|undefined symbol|multiple definition of|cannot find|library not found).*/;

/** Compiles, links and runs translation units, each at most once for as long as what it read stays the same. */
export class Compiler {
  readonly toolchain = once<void, Promise<Toolchain>>(() => findToolchain(this.workshop, this.project));
  readonly python = once<void, Promise<Interpreter>>(() => findInterpreter(this.workshop));
  readonly #precompiled: PrecompiledHeaders;

  constructor(
    readonly workshop: Workshop,
    private readonly project: ProjectSettings,
  ) {
    this.#precompiled = new PrecompiledHeaders(workshop.precompiledFolder);
  }

  /** With no preamble, the headers that take in the whole of a document's library, such as `boost/variant.hpp`. */
  readonly umbrellas = once<void, Promise<string[]>>(async () => {
    const guesses = libraryNames(this.project).map((name) => `boost/${name}.hpp`);
    return this.workshop.settings.preamble === undefined ? this.present(guesses) : [];
  });

  /** The headers that every fragment has. */
  async projectHeaders(): Promise<string[]> {
    const lines = this.workshop.settings.preamble?.split("\n") ?? [];
    return [...lines.flatMap((line) => includedBy({ text: line.trim() }) ?? []), ...(await this.umbrellas())];
  }

  /** What stands before every fragment. */
  async base(): Promise<string> {
    const { preamble = "" } = this.workshop.settings;
    return textOfPrefix({ base: `${SUPPORT}\n${preamble}`, headers: await this.umbrellas() });
  }

  /** Those of the headers, or of the folders of headers, that are on the include path. */
  async present(headers: string[]): Promise<string[]> {
    const { searchPath } = await this.toolchain();
    const exists = (header: string) => searchPath.some((folder) => existsSync(path.resolve(folder, header)));
    return headers.filter((header) => header === "Python.h" || exists(header));
  }

  async build(unit: Unit): Promise<Built> {
    const built = await this.buildThen(unit, null, async (built, folder) => {
      if (unit.goal !== "run" || built.errors.length > 0 || built.linkError) return built;
      const environment = usesPython(unit) ? environmentFor(await this.python()) : {};
      const program = path.join(folder, PRODUCT_NAME);
      return { ...built, execution: await runProgram([program], folder, this.workshop.limits, environment) };
    });
    if (built.errors[0] && built.errors[0].line === undefined && unit.source !== "") await this.#checkPreamble();
    return built;
  }

  /**
   * Builds a unit and makes use of its product, a file in `folder`. `purpose` tells that use from others in the cache.
   * A result whose `execution` was cut short isn't kept, since the machine may just have been busy.
   */
  async buildThen<Result extends { execution?: Execution }>(
    unit: Unit,
    purpose: unknown,
    use: (built: Built, folder: string, product: string, reads: string[]) => Promise<Result>,
  ): Promise<Result> {
    const python = usesPython(unit) ? await this.python() : undefined;
    const plain = await this.toolchain();
    const toolchain = python ? withPython(plain, python, textOfPrefix(unit) + unit.source) : plain;
    const { workshop } = this;
    return workshop.cache.remember([toolchain, python, workshop.limits, unit, purpose], () =>
      this.#precompiled.expecting(toolchain, unit.goal === "preprocess" ? { base: "", headers: [] } : unit, () =>
        workshop.job({ [SOURCE_NAME]: unit.source }, async (folder) => {
          const { value: built, reads } = await this.#translate(toolchain, unit, folder);
          const value = await use(built, folder, path.join(folder, PRODUCT_NAME), reads ?? []);
          return { value, reads: /^(?:runs for|can't)/.test(value.execution?.failure ?? "") ? undefined : reads };
        }),
      ),
    );
  }

  async #translate(toolchain: Toolchain, unit: Unit, folder: string): Promise<Computed<Built>> {
    const tool = (command: string[]) => runProgram(command, folder, COMPILER_LIMITS, COMPILER_ENVIRONMENT);
    const precompiled = unit.goal === "preprocess" ? undefined : await this.#precompiled.best(toolchain, unit);
    const prefix = textOfPrefix(precompiled ? { ...unit, base: "" } : unit);
    writeFileSync(path.join(folder, "prefix.hpp"), prefix);
    writeFileSync(path.join(folder, "unit.cpp"), `#include "prefix.hpp"\n#include "${SOURCE_NAME}"\n`);
    const { failure, stderr } = await tool([
      ...toolchain.launcher,
      ...toolchain.command,
      ...(precompiled ? ["-include", precompiled.file] : []),
      ...(unit.folder ? ["-iquote", unit.folder] : []),
      ...goalFlags(unit, toolchain),
      "-H",
      "unit.cpp",
    ]);
    const headers = headersIn(stderr).filter((header) => path.isAbsolute(header));
    const reads = [...(precompiled?.reads ?? []), ...headers.map((header) => path.normalize(header))];
    if (failure) {
      const errors = errorsIn(stderr, SOURCE_NAME);
      // A missing header may turn up, and a compiler that was killed may fare better next time.
      const isFinal = errors.length > 0 && !/fatal error: .*(?:No such file|not found)/.test(stderr);
      if (errors.length === 0) errors.push({ inHeader: true, message: `the compiler ${failure}` });
      return { value: { errors }, reads: isFinal ? reads : undefined };
    }
    if (unit.goal === "preprocess" || unit.goal === "compile") return { value: { errors: [] }, reads };

    const shared = unit.goal === "module" ? ["-shared"] : [];
    const link = await tool([...toolchain.command, ...shared, "sample.o", "-o", PRODUCT_NAME, ...toolchain.linkFlags]);
    const linkError = link.failure && brief(LINK_ERROR.exec(link.stderr)?.[0] ?? `the linker ${link.failure}`);
    if (linkError && /^(?:cannot find|library not found)/.test(linkError)) throw missingLibrary(linkError);
    return { value: { errors: [], linkError }, reads: [...reads, ...librariesOf(toolchain)] };
  }

  /** Else a broken preamble would skip every sample, and the run would pass. */
  async #checkPreamble(): Promise<void> {
    if (this.workshop.settings.preamble === undefined) return;
    const [error] = (await this.build({ base: await this.base(), headers: [], source: "", goal: "compile" })).errors;
    if (error) throw new UsageError(`the preamble in [check] doesn't compile: ${brief(error.message)}`);
  }
}

function usesPython(unit: Unit): boolean {
  return USES_PYTHON.test(textOfPrefix(unit) + unit.source);
}

function goalFlags({ goal }: Unit, { launcher }: Toolchain): string[] {
  if (goal === "preprocess") return ["-E", "-P", "-dD", "-o", PRODUCT_NAME];
  // Launchers deal in object files.
  return goal === "compile" && launcher.length === 0 ? ["-fsyntax-only"] : ["-c", "-o", "sample.o"];
}

function missingLibrary(linkError: string): UsageError {
  const boost = /-lboost_(python|numpy)/.exec(linkError)?.[1];
  const advice = boost ? `install it (apt-get install libboost-${boost}-dev), or name it in` : "see";
  return new UsageError(`the linker says "${linkError}"; ${advice} link-flags in [check]`);
}
