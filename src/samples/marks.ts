import type { Pass } from "../plugin/types.js";

/** Not written yet. */
export const markCheckedSamples: Pass = () => () => undefined;
