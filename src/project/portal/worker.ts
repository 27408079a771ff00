/** A worker's entry point. It lives through the whole build, so that later jobs run on code that's already optimised. */
import { parentPort } from "node:worker_threads";
import type { Jobs } from "./jobs.js";
import { publishLinkedFiles } from "./linked-files.js";
import { buildMember } from "./member.js";

const JOBS: Jobs = { member: buildMember, linkedFiles: publishLinkedFiles };

parentPort?.on("message", async ({ name, job }: { name: keyof Jobs; job: never }) => {
  try {
    parentPort?.postMessage({ outcome: await JOBS[name](job) });
  } catch (error) {
    // Only a plain `Error` keeps its message on the way.
    const { message = String(error), stack } = Object(error) as Partial<Error>;
    parentPort?.postMessage({ error: Object.assign(new Error(message), { stack }) });
  }
});
