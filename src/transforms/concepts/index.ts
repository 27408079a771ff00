import type { Pass } from "../../plugin/types.js";

/** Not written yet. */
export const conceptPages: Pass = () => () => undefined;

/** Not written yet. */
export const conceptGraph: Pass = () => () => undefined;
