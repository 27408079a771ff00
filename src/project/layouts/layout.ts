import type { Context } from "../../plugin/types.js";
import type { Plan } from "../plan.js";
import type { Registry } from "../registry.js";

/** One way in which docs are laid out. */
export interface Layout {
  /** Looks at a folder, and returns a plan or declines. */
  find(folder: string, context: LayoutContext): FoundPlan | undefined | Promise<FoundPlan | undefined>;
}

export interface LayoutContext extends Pick<Context, "files" | "report"> {
  registry: Registry;
  /** The back end that the build is for. */
  format: string;
}

export interface FoundPlan extends Plan {
  /** What was found and why, to follow the word "Found". */
  found: string;
}
