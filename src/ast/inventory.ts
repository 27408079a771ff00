/** A C++ name that a site documents, with the address that other sites need to link to it. */
import type { Definition, Root } from "./nodes.js";
import { pagesOf, walkPage } from "./outline.js";

export interface PublishedName extends Definition {
  /** The path of the page in the site. */
  address: string;
  /** The anchor on the page. Absent if the whole page documents this name. */
  fragment?: string;
}

/** Returns the C++ names that a finished tree defines, in reading order. */
export function namesOf(tree: Root): PublishedName[] {
  const names: PublishedName[] = [];
  for (const page of pagesOf(tree)) {
    walkPage(page, (node) => {
      if (!node.defines || node.id === undefined) return;
      const fragment = node === page.section ? undefined : (node.fragment ?? node.id);
      names.push({ ...node.defines, address: page.address, fragment });
    });
  }
  return names;
}

/** Splits a qualified name. The scope of `a::b<c::d>::operator e::f` is `a::b<c::d>`. The global scope is empty. */
export function scopeAndName(qualified: string): [scope: string, name: string] {
  let depth = 0;
  let last = -1;
  for (const { 0: token, index } of qualified.matchAll(/\boperator\b|::|[<>]/g)) {
    if (token === "operator") break;
    if (token !== "::") depth += token === "<" ? 1 : -1;
    else if (depth === 0) last = index;
  }
  return last < 0 ? ["", qualified] : [qualified.slice(0, last), qualified.slice(last + "::".length)];
}
