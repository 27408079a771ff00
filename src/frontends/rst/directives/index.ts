import { ADMONITIONS } from "./admonitions.js";
import { BODY_DIRECTIVES } from "./body.js";
import type { Directives } from "./call.js";
import { DEFINING_DIRECTIVES } from "./definitions.js";
import { FILE_DIRECTIVES } from "./files.js";
import { IMAGE_DIRECTIVES } from "./images.js";
import { PART_DIRECTIVES } from "./parts.js";
import { TABLE_DIRECTIVES } from "./tables.js";

/** All of docutils' directives. */
export const STANDARD_DIRECTIVES: Directives = {
  ...ADMONITIONS,
  ...BODY_DIRECTIVES,
  ...DEFINING_DIRECTIVES,
  ...FILE_DIRECTIVES,
  ...IMAGE_DIRECTIVES,
  ...PART_DIRECTIVES,
  ...TABLE_DIRECTIVES,
};
