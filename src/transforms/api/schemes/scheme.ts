/** What differs between the tools that publish a C++ reference: where each entity is documented, and under what names. */
import type { Block, Inline, Section } from "../../../ast/nodes.js";
import type { Item } from "../catalog.js";
import type { Pages } from "../pages.js";

/** The link target of an entity or an overload set. */
export interface Place {
  /** Unique in the document. Authors link to it. */
  id: string;
  /** The anchor on the page, if it differs from the id. */
  fragment?: string;
  /** Other ids, each with an anchor. A page with no `file` also gets a redirect from the path of each. */
  aliases?: string[];
  /** The page's path, relative to the document's folder. By default it is derived from the id. */
  file?: string;
  /** Other paths that redirect to the page. */
  redirects?: string[];
  /** Extra anchors in the header's section, for an entity that is documented on its own page. */
  inHeader?: string[];
  /** If `home` is `list` and several pages list the entity: the id of the page that has its full entry. */
  listedIn?: string;
}

/** One reference in a document. */
export interface Reference {
  section: Section;
  /** The entities, outer ones first, with a namespace once for each header. `applyScheme` removes the hidden ones. */
  items: readonly Item[];
}

/**
 * The methods are called in the order listed here, each for outer entities first. An item starts with BoostBook's
 * `home` and `id`, and keeps them unless the scheme has `homeOf` or `placeOf`.
 */
export interface Scheme {
  /** Returns false to omit an entity and its members. */
  shows?(item: Item): boolean;
  /** Groups functions into ordered overload sets. By default they are grouped by qualified name. */
  overloadSets?(functions: Item[]): Item[][];
  homeOf?(item: Item): Item["home"];
  /** Called for each definition of a namespace, and must return the same place for all. */
  placeOf?(item: Item): Place;
  /** The place of an overload set's page. The pages of the overloads become its subsections. */
  placeOfOverloads?(overloads: readonly Item[]): Place | undefined;
  /** The title of an entity's page, or of the page of the overload set that starts with `item`. */
  titleOf?(item: Item, of: "entity" | "overloads"): Inline[];
  /** The blocks that follow the section's own prose. By default each header has a section with its entities. */
  arrange?(pages: Pages): Block[];
  /** Whether the reference's section is replaced by its contents. */
  bare?: boolean;
  /** Headers have no pages, so a synopsis links to the file itself. */
  linksToHeaderFiles?: boolean;
}
