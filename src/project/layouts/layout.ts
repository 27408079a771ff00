import type { Context } from "../../plugin/types.js";
import type { Plan } from "../plan.js";
import type { Registry } from "../registry.js";

/** One way in which docs are laid out. */
export interface Layout {
  /** Returns a plan for the folder, or `undefined` if the folder doesn't have this layout. */
  find(folder: string, context: LayoutContext): FoundPlan | undefined | Promise<FoundPlan | undefined>;
}

export interface LayoutContext extends Pick<Context, "files" | "report"> {
  registry: Registry;
  /** The back end that the build is for. */
  format: string;
}

export interface FoundPlan extends Plan {
  /** Says what was found and why. It is printed after the word "Found". */
  found: string;
}
