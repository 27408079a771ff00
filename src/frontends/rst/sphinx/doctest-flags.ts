import type { Listing, Node } from "../../../ast/nodes.js";
import { textOf } from "../../../ast/text.js";
import { collect } from "../../../ast/walk.js";

const FOR_CHECKER = /(?<![ \t])[ \t]*#\s*doctest:.+$|^[ \t]*<BLANKLINE>$/gm;

const choices = new WeakMap<Node, boolean>();

/** Notes whether a directive's options ask to hide or to show its listing's flags. */
export function withFlagChoice(listing: Listing, options: ReadonlyMap<string, string>): Listing {
  if (options.has("trim-doctest-flags")) choices.set(listing, true);
  if (options.has("no-trim-doctest-flags")) choices.set(listing, false);
  return listing;
}

/** Removes doctest flags and `<BLANKLINE>` from Python sessions, as Sphinx does. */
export function trimDoctestFlags(tree: Node, byDefault: boolean): void {
  for (const listing of collect(tree, "listing")) {
    const isSession = /^(?:python|pycon|)$/.test(listing.lang ?? "") && textOf(listing.children).startsWith(">>>");
    if (!(choices.get(listing) ?? byDefault) || (!isSession && listing.lang !== "pycon")) continue;
    for (const part of listing.children) if (part.type === "text") part.value = part.value.replace(FOR_CHECKER, "");
  }
}
