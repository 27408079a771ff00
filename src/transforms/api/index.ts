import type { Pass } from "../../plugin/types.js";

export { nameLinks } from "./name-links.js";
export { apiReference } from "./reference.js";

/** Few projects have inventories, so their readers are loaded on demand. */
export const inventoryLinks: Pass = (context) => async (tree) =>
  (await import("./inventories/index.js")).inventoryLinks(context)(tree);
