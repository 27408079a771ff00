import type { Pass } from "../plugin/types.js";
import { apiReference, nameLinks } from "./api/index.js";
import { conceptGraph, conceptPages } from "./concepts/index.js";
import { contents } from "./contents.js";
import { crossReferences } from "./cross-references.js";
import { footnotes } from "./footnotes.js";
import { ids } from "./ids.js";
import { images } from "./images.js";
import { indexPages } from "./index-pages.js";
import { links } from "./links.js";
import { numbering } from "./numbering.js";
import { pages } from "./pages.js";
import { safety } from "./safety.js";
import { tables } from "./tables.js";

/** The built-in passes, in the order in which they run. */
export const PASSES: readonly Pass[] = [
  apiReference,
  conceptPages,
  // Addresses follow the ids that authors wrote, so they're settled before any id is added or changed.
  pages,
  safety,
  links,
  ids,
  conceptGraph,
  tables,
  numbering,
  indexPages,
  nameLinks,
  contents,
  crossReferences,
  footnotes,
  images,
];
