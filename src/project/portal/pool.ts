import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { shippedFile } from "../../source/paths.js";
import type { Jobs } from "./jobs.js";

/** Most of what a build makes dies young, and a larger nursery saves copying it. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 192 };

/** Runs jobs in order, on a worker thread for each core. None starts before it's needed. */
export class Pool {
  readonly #idle: Worker[] = [];
  readonly #all = new Set<Worker>();
  readonly #waiting: (() => void)[] = [];
  #free = availableParallelism();

  /** The job is made only when its turn comes. It's rejected if it throws, or if its worker dies. */
  async run<Name extends keyof Jobs>(
    name: Name,
    makeJob: () => Parameters<Jobs[Name]>[0],
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (this.#free > 0) this.#free -= 1;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      const worker = this.#idle.pop() ?? this.#start();
      worker.postMessage({ name, job: makeJob() });
      const [{ outcome, error }] = await once(worker, "message");
      this.#idle.push(worker);
      if (!outcome) throw error;
      return outcome;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free += 1;
    }
  }

  /** Jobs that haven't ended never will. */
  async close(): Promise<void> {
    this.#waiting.length = 0;
    await Promise.all([...this.#all].map((worker) => worker.removeAllListeners("exit").terminate()));
  }

  #start(): Worker {
    const worker = new Worker(shippedFile("dist", "worker.js"), { resourceLimits: RESOURCE_LIMITS, execArgv: [] });
    this.#all.add(worker);
    // A plugin may fail after its job has ended, or end its thread.
    worker.on("error", () => {});
    worker.on("exit", (status) => {
      if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
      worker.emit("error", new Error(`its worker ended with status ${status}`));
    });
    return worker;
  }
}
