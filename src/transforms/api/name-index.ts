/** The A to Z index of a document that has an API reference. A later pass fills it. */
import { walkBlocks } from "../../ast/content.js";
import type { Section } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import type { DocumentOptions } from "../../plugin/options.js";
import type { Item } from "./catalog.js";

/** Without a scheme, fewer entities than this do not count as an API reference. */
const MIN_ENTITIES = 20;

export function addNameIndex(document: Section, items: readonly Item[], options: DocumentOptions): void {
  const isReference = items.length >= MIN_ENTITIES || items.some(({ reference }) => reference !== undefined);
  if (!options.nameIndex || !isReference || hasGeneralIndex(document)) return;
  const { origin } = document;
  document.children.push({
    type: "section",
    kind: "index",
    id: "index-of-names",
    title: [text("Index of names", origin)],
    derived: true,
    paging: { ownPage: !options.onePage },
    children: [{ type: "index", children: [], origin }],
    origin,
  });
}

function hasGeneralIndex(document: Section): boolean {
  let found = false;
  walkBlocks(document, (node) => {
    found ||= node.type === "index" && !node.category;
  });
  return found;
}
