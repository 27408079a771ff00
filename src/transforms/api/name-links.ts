import type { NameReference } from "../../ast/api.js";
import type { Inline, Node, Root } from "../../ast/nodes.js";
import { text } from "../../ast/text.js";
import { rewrite, walk } from "../../ast/walk.js";
import type { Pass } from "../../plugin/types.js";
import { didYouMean } from "../../util/suggest.js";
import { deferredLink } from "../later-links.js";
import { NameTable } from "./name-table.js";

interface Home {
  id: string;
  document: Node;
  entry: Node | undefined;
  /** Whether the entity is documented only by a line in a synopsis. */
  bare: boolean;
}

/** Turns each link by name into a cross-reference to the node that defines the name, in any document. */
export const nameLinks: Pass = (context) => (tree) => {
  const names = definitionsIn(tree);
  rewrite(tree, (node, ancestors) => {
    if (node.type !== "nameReference") return undefined;
    const words = node.children.length > 0 ? node.children : [text(node.name, node.origin)];
    if (ancestors.some(isLink)) return unlinked(node, words);
    const home = nearest(names.find(node), ancestors);
    if (home) return [{ type: "crossReference", id: node.id, target: home.id, children: words, origin: node.origin }];
    const { origin, name: target, kind, scopes } = node;
    const fault = node.inferred ? undefined : faultOf(node, names);
    const later = deferredLink({ origin, target, kind, scopes, fault }, words, context);
    return later ? [{ ...later, id: node.id }] : unlinked(node, words);
  });
};

export function definitionsIn(tree: Root): NameTable<Home> {
  const names = new NameTable<Home>();
  for (const document of tree.children) {
    walk(document, ({ type, id, defines }, ancestors) => {
      if (!defines || id === undefined) return;
      names.add(defines, { id, document, entry: ancestors.findLast(isEntry), bare: type === "anchor" });
    });
  }
  return names;
}

/**
 * Picks among definitions of one name: first one on the link's page, then one in its document (preferring a full entry
 * to a synopsis line), then the first of all.
 */
function nearest(homes: readonly Home[], ancestors: readonly Node[]): Home | undefined {
  const entry = ancestors.findLast(isEntry);
  const onPage = entry && homes.find((home) => home.entry === entry);
  const inDocument = homes.filter(({ document }) => document === ancestors[1]);
  return onPage ?? inDocument.find(({ bare }) => !bare) ?? inDocument[0] ?? homes[0];
}

function isEntry(node: Node): boolean {
  return node.type === "section" && node.kind === "entry";
}

export function isLink({ type }: Node): boolean {
  return type === "link" || type === "crossReference" || type === "nameReference";
}

function unlinked({ id, origin }: NameReference, words: Inline[]): Inline[] {
  return id === undefined ? words : [{ type: "span", id, children: words, origin }];
}

function faultOf({ kind, name }: NameReference, names: NameTable<Home>): { code: string; message: string } {
  const suggestion = didYouMean(name, names.namesLike(kind));
  return { code: "unresolved-name", message: `no ${kind} named "${name}" is documented${suggestion}` };
}
