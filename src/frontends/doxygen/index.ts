import type { Block } from "../../ast/nodes.js";
import type { ApiJob } from "../../plugin/settings.js";
import type { Context } from "../../plugin/types.js";

export function readApi(_job: ApiJob, _context: Context): Promise<Block[]> {
  throw new Error("the doxygen front end is not written yet");
}
