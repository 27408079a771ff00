/** What differs between the tools that publish a C++ reference: where each entity is documented, and under what names. */
import type { Block, Inline, Section } from "../../../ast/nodes.js";
import type { Item } from "../catalog.js";
import type { Pages } from "../pages.js";

/** Where links to something lead. */
export interface Place {
  /** Unique in the document. Authors link to it. */
  id: string;
  /** The anchor on its page, if that isn't the id. */
  fragment?: string;
  /** More ids, each of which is an anchor too. A page with no `file` also answers at the paths that follow from them. */
  aliases?: string[];
  /** If it starts a page: that page's path from the document's folder. By default it follows from the id. */
  file?: string;
  /** Other paths that lead to that page. */
  redirects?: string[];
  /** Anchors for it in its header's section, though it's documented on a page of its own. */
  inHeader?: string[];
  /** If its home is a list, and several pages list it: the id of the one that documents it. */
  listedIn?: string;
}

/** One reference in a document. */
export interface Reference {
  section: Section;
  /** Its entities, outer ones first. A namespace has one for each header that opens it. Those that aren't shown leave it. */
  items: readonly Item[];
}

/**
 * The methods are called in the order in which they stand here, each for outer entities first. Until its own turn an
 * item has the `home` and the `id` that BoostBook's qualified names give it, which a method that is left out keeps.
 */
export interface Scheme {
  /** What isn't shown is left out with its members. */
  shows?(item: Item): boolean;
  /** The functions that count as overloads of each other, in order. By default they're those of one qualified name. */
  overloadSets?(functions: Item[]): Item[][];
  homeOf?(item: Item): Item["home"];
  /** Of a namespace, it's asked for each opening, and must give the same answer. */
  placeOf?(item: Item): Place;
  /** A page for functions that share a name and have pages, which then stand under it. */
  placeOfOverloads?(overloads: readonly Item[]): Place | undefined;
  /** The title of an entity's page, or of the page of the overloads that it's the first of. */
  titleOf?(item: Item, of: "entity" | "overloads"): Inline[];
  /** What follows the section's own prose. By default each header has a section, with its entities under it. */
  arrange?(pages: Pages): Block[];
  /** The reference has no section of its own: its contents stand in that section's place. */
  bare?: boolean;
  /** Headers have no pages, so a synopsis links to the file itself. */
  linksToHeaderFiles?: boolean;
}
