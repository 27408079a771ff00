import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { shippedFile } from "../util/paths.js";
import type { Jobs } from "./analysis/worker.js";

/** Most objects made while reading are short-lived, so a larger young generation saves garbage collection time. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 96 };

/** Runs jobs one at a time on a worker thread. The thread starts on demand, and restarts if a plugin ends it. */
export class Thread {
  #worker: Worker | undefined;
  #last: Promise<unknown> = Promise.resolve();

  run<Name extends keyof Jobs>(name: Name, job: Parameters<Jobs[Name]>[0]): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const result = this.#last.then(async () => {
      this.#worker ??= this.#start();
      this.#worker.postMessage({ name, job });
      const [{ outcome, error }] = await once(this.#worker, "message");
      if (error !== undefined) throw new Error(error);
      return outcome;
    });
    this.#last = result.catch(() => undefined);
    return result;
  }

  #start(): Worker {
    const options = { resourceLimits: RESOURCE_LIMITS, execArgv: [], stdout: true };
    const worker = new Worker(shippedFile("dist", "analysis.js"), options);
    // Standard output carries the protocol, so what a plugin prints goes elsewhere.
    worker.stdout.pipe(process.stderr, { end: false });
    worker.on("error", () => {});
    worker.on("exit", (status) => {
      this.#worker = undefined;
      worker.emit("error", new Error(`reading the documents ended with status ${status}`));
    });
    return worker;
  }
}
