export { nameLinks } from "./name-links.js";
export { apiReference } from "./reference.js";
