import type { Pass } from "./types.js";

/** A pass whose code is loaded only when it runs. */
export function lazyPass(load: () => Promise<Pass>): Pass {
  return (context) => async (tree) => (await load())(context)(tree);
}
