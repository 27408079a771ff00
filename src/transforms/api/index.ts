import type { Pass } from "../../plugin/types.js";

/** Not written yet. */
export const apiReference: Pass = () => () => undefined;

/** Not written yet. */
export const nameLinks: Pass = () => () => undefined;
