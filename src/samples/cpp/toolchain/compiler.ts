import { existsSync } from "node:fs";
import path from "node:path";
import type { Execution } from "../../../plugin/runner.js";
import { UsageError } from "../../../source/diagnostics.js";
import { once } from "../../../util/once.js";
import { runProgram, wasCutShort } from "../../process.js";
import { environmentFor, findInterpreter, type Interpreter } from "../../python/interpreter.js";
import type { Workshop } from "../../workshop.js";
import { SUPPORT } from "../assemble/support.js";
import { includesBoostPython } from "../boost/python.js";
import type { LibraryFinder } from "../library/finder.js";
import { link } from "./linking.js";
import { Lookups } from "./lookups.js";
import { brief } from "./messages.js";
import { PrecompiledHeaders, textOfPrefix } from "./precompiled.js";
import { yearOf } from "./standards.js";
import { type Built, compile, PRODUCT_NAME, SOURCE_NAME, type Unit } from "./steps.js";
import { findToolchain, type Toolchain, withPython } from "./toolchain.js";

const USES_PYTHON = /^\s*#\s*include\s*[<"](?:Python\.h|pybind11\/)/m;
const READ_BY_PROGRAMS = /^(?:(?:DY)?LD_\w+|[A-Z]+SAN_OPTIONS|PYTHON(?:PATH|HOME)|LANG|LC_\w+|TZ)$/;
const VARIABLE_READ = /(?<=\bgetenv\s*\(\s*")\w+/g;
/** An absolute path in a string, but for the kernel's own files. */
const FILE_NAMED = /(?<=")\/(?!(?:dev|proc|sys)\/)[^"\\\n]+\/[^"\\\n]+(?=")/g;

/** Compiles, links and runs translation units. Each result is cached until a file that it read changes. */
export class Compiler {
  readonly toolchain = once((): Promise<Toolchain> => findToolchain(this.workshop, this.finder));
  readonly python = once((): Promise<Interpreter> => findInterpreter(this.workshop));
  readonly #lookups = once(async () => new Lookups((await this.toolchain()).searchPath));
  readonly #precompiled = once(
    async () => new PrecompiledHeaders(this.workshop.precompiledFolder, await this.#lookups()),
  );

  constructor(
    readonly workshop: Workshop,
    readonly finder: LibraryFinder,
  ) {}

  /** The standards to try when a sample fails: the `latest` ones from the newest down, and an `earlier` one. */
  async fallbackStandards(): Promise<{ latest: string[]; earlier?: string }> {
    const { standard, otherStandards } = await this.toolchain();
    const year = (name: string) => yearOf(name.slice(-2));
    // C++14 is the last that has `auto_ptr`, `register` and lists of exceptions.
    const earlier = otherStandards.find((flag) => year(flag) === 2014);
    return { latest: otherStandards.filter((flag) => year(flag) > year(standard)).reverse(), earlier };
  }

  /** Returns the given headers, or folders of headers, that exist on the include path. */
  async present(headers: string[]): Promise<string[]> {
    const { searchPath } = await this.toolchain();
    const exists = (header: string) => searchPath.some((folder) => existsSync(path.resolve(folder, header)));
    return headers.filter((header) => header === "Python.h" || exists(header));
  }

  async build(unit: Unit): Promise<Built> {
    const built = await this.buildThen(unit, null, async (built, folder) => {
      if (unit.goal !== "run" || built.errors.length > 0 || built.linkError) return built;
      return { ...built, execution: await this.#run(unit, folder) };
    });
    if (built.errors[0] && built.errors[0].line === undefined && unit.source !== "") await this.#checkPreamble();
    return built;
  }

  /** Builds a unit, passes the output file to `use`, and caches the result. `purpose` is a part of the cache key. */
  async buildThen<Result extends { execution?: Execution }>(
    asked: Unit,
    purpose: unknown,
    use: (built: Built, folder: string, product: string, headers: string[]) => Promise<Result>,
  ): Promise<Result> {
    const { workshop } = this;
    const [plain, precompiled, lookups] = await Promise.all([this.toolchain(), this.#precompiled(), this.#lookups()]);
    const unit = { ...asked, base: plain.forced.map((header) => `#include "${header}"\n`).join("") + asked.base };
    const python = usesPython(unit) ? await this.python() : undefined;
    const inStandard = unit.standard ? { ...plain, command: [...plain.command, unit.standard] } : plain;
    const toolchain = python ? withPython(inStandard, python, textOfPrefix(unit) + unit.source) : inStandard;
    const isCompiled = unit.goal !== "preprocess";
    // Only linking and running depend on the environment, so a hook and a terminal share cached compilations.
    const variables = isCompiled && unit.goal !== "compile" ? variablesFor(unit) : [];
    const build = async (folder: string) => {
      const prefix = isCompiled ? await precompiled.best(toolchain, unit) : undefined;
      const { errors, messages, headers, reads } = await compile(toolchain, unit, prefix, lookups, folder);
      const isLinked = errors.length === 0 && isCompiled && unit.goal !== "compile";
      const linked = isLinked ? await link(toolchain, unit, headers, folder) : { value: undefined, reads: [] };
      const value = await use(
        { errors, messages, linkError: linked.value },
        folder,
        path.join(folder, PRODUCT_NAME),
        headers,
      );
      if (!reads || !linked.reads || wasCutShort(value.execution)) return { value };
      const data = value.execution ? (unit.source.match(FILE_NAMED) ?? []) : [];
      return { value, reads: [...reads, ...linked.reads, ...data] };
    };
    return workshop.cache.remember([toolchain, python, workshop.limits, variables, unit, purpose], () =>
      precompiled.expecting(toolchain, isCompiled ? unit : { base: "", headers: [] }, () =>
        workshop.job({ [SOURCE_NAME]: unit.source }, build),
      ),
    );
  }

  async #run(unit: Unit, folder: string): Promise<Execution> {
    const { limits } = this.workshop;
    const { isSanitized } = await this.toolchain();
    const environment = {
      // By default, UBSan reports a fault and still exits with status 0.
      UBSAN_OPTIONS: `halt_on_error=1:${process.env.UBSAN_OPTIONS ?? ""}`,
      ...(usesPython(unit) ? environmentFor(await this.python()) : {}),
    };
    // Sanitizers reserve terabytes that they never touch.
    const megabytes = isSanitized ? undefined : limits.megabytes;
    return runProgram([path.join(folder, PRODUCT_NAME)], folder, { ...limits, megabytes }, environment);
  }

  /** Throws if the preamble doesn't compile. Otherwise every sample would be skipped, and the run would pass. */
  async #checkPreamble(): Promise<void> {
    const { preamble } = this.workshop.settings;
    if (preamble === undefined) return;
    const [error] = (await this.build({ base: `${SUPPORT}\n${preamble}`, headers: [], source: "", goal: "compile" }))
      .errors;
    if (error) throw new UsageError(`the preamble in [check] doesn't compile: ${brief(error.message)}`);
  }
}

function usesPython(unit: Unit): boolean {
  const code = textOfPrefix(unit) + unit.source;
  return USES_PYTHON.test(code) || includesBoostPython(code);
}

/** Returns the environment variables that the loader, the runtime or the code itself may read. */
function variablesFor({ source }: Unit): [string, string | undefined][] {
  const named: string[] = source.match(VARIABLE_READ) ?? [];
  return Object.entries(process.env)
    .filter(([name]) => READ_BY_PROGRAMS.test(name) || named.includes(name))
    .sort();
}
