import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import { shippedFile } from "../../util/paths.js";
import type { Jobs } from "./jobs.js";

/** Runs jobs in order, on one worker thread per core. Workers start on demand. */
export class Pool {
  readonly #limit = pLimit(availableParallelism());
  readonly #workers = new Piscina({
    filename: pathToFileURL(shippedFile("dist", "worker.js")).href,
    minThreads: 0,
    maxThreads: availableParallelism(),
    // Keep idle workers, so that later jobs run on code that is already optimised.
    idleTimeout: Number.POSITIVE_INFINITY,
    // Otherwise an idle worker blocks its event loop, which stalls any work that a plugin left running.
    atomics: "disabled",
    execArgv: [],
    // Most objects of a build are short-lived, and a larger young generation avoids copying them.
    resourceLimits: { maxYoungGenerationSizeMb: 192 },
    // A plugin may fail after its job has ended.
  }).on("error", () => {});

  /** Calls `makeJob` only when a worker is free. Rejects if the job throws or its worker dies. */
  run<Name extends keyof Jobs>(
    name: Name,
    makeJob: () => Parameters<Jobs[Name]>[0],
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    return this.#limit(() => this.#workers.run({ name, job: makeJob() }));
  }

  /** Drops the queued jobs and stops the workers. */
  async close(): Promise<void> {
    this.#limit.clearQueue();
    await this.#workers.destroy();
  }
}
