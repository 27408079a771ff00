import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs `cleanUp` when `work` ends, or earlier on a signal or an exit. Only the main thread gets signals. */
export async function withCleanUp<Result>(cleanUp: () => void, work: () => Result | Promise<Result>): Promise<Result> {
  const stopListening = (): void => {
    process.off("exit", cleanUp);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    stopListening();
    cleanUp();
    // A program that embeds bdoc, and listens for the signal, decides for itself whether to stop.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  process.on("exit", cleanUp);
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    return await work();
  } finally {
    cleanUp();
    // A signal sent during synchronous work arrives within two event loop turns, and is lost if no listener is left.
    await nextTurn();
    await nextTurn();
    stopListening();
  }
}
