import { existsSync } from "node:fs";
import path from "node:path";
import type { Execution } from "../../../plugin/runner.js";
import type { ProjectSettings } from "../../../plugin/settings.js";
import { UsageError } from "../../../source/diagnostics.js";
import type { Computed } from "../../cache.js";
import { runProgram, wasCutShort } from "../../process.js";
import { environmentFor, findInterpreter, type Interpreter } from "../../python/interpreter.js";
import { once } from "../../verdicts.js";
import type { Workshop } from "../../workshop.js";
import { includedBy } from "../chunks.js";
import { SUPPORT } from "../support.js";
import { brief } from "./messages.js";
import { PrecompiledHeaders, textOfPrefix } from "./precompiled.js";
import { type Built, compile, link, PRODUCT_NAME, SOURCE_NAME, type Unit } from "./steps.js";
import { findToolchain, libraryNames, type Toolchain, withPython } from "./toolchain.js";

const USES_PYTHON = /^\s*#\s*include\s*[<"](?:boost\/python|Python\.h|pybind11\/)/m;

/** Compiles, links and runs translation units, each at most once for as long as what it read stays the same. */
export class Compiler {
  readonly toolchain = once((): Promise<Toolchain> => findToolchain(this.workshop, this.project));
  readonly python = once((): Promise<Interpreter> => findInterpreter(this.workshop));
  readonly #precompiled: PrecompiledHeaders;

  constructor(
    readonly workshop: Workshop,
    private readonly project: ProjectSettings,
  ) {
    this.#precompiled = new PrecompiledHeaders(workshop.precompiledFolder);
  }

  /** With no preamble, the headers that take in the whole of a document's library, such as `boost/variant.hpp`. */
  readonly umbrellas = once(async (): Promise<string[]> => {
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

  /** Builds a unit and makes use of its product, a file in `folder`. `purpose` tells that use from others in the cache. */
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
          return { value, reads: wasCutShort(value.execution) ? undefined : reads };
        }),
      ),
    );
  }

  async #translate(toolchain: Toolchain, unit: Unit, folder: string): Promise<Computed<Built>> {
    const precompiled = unit.goal === "preprocess" ? undefined : await this.#precompiled.best(toolchain, unit);
    const compiled = await compile(toolchain, unit, precompiled, folder);
    if (compiled.value.errors.length > 0 || unit.goal === "preprocess" || unit.goal === "compile") return compiled;
    const linked = await link(toolchain, unit, folder);
    return { value: linked.value, reads: linked.reads && [...(compiled.reads ?? []), ...linked.reads] };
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
