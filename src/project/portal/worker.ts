/** A worker's entry point. */
import type { Jobs } from "./jobs.js";
import { publishLinkedFiles } from "./linked-files.js";
import { buildMember } from "./member.js";

const JOBS: Jobs = { member: buildMember, linkedFiles: publishLinkedFiles };

export default async function run({ name, job }: { name: keyof Jobs; job: never }): Promise<unknown> {
  try {
    return await JOBS[name](job);
  } catch (error) {
    // Only a plain `Error` keeps its message when it passes between threads.
    const { message = String(error), stack } = Object(error) as Partial<Error>;
    throw Object.assign(new Error(message), { stack });
  }
}
