/**
 * Ids for entities, from which their pages' addresses follow. An entity's id is its qualified name with dots. Where
 * that doesn't tell it from another, it ends in a digest of its own declaration, which no other entity affects.
 */
import { createHash } from "node:crypto";
import type { Entity, Signature } from "../../ast/api.js";
import type { Anchor, Section } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import { definitionOf, enclosing, type Item, ownName } from "./catalog.js";

const UNFIT_FOR_ID = /[.<>;\\:*?"|\s]/;
const DIGEST_LENGTH = 6;

export function assignIds(items: readonly Item[], document: Section): void {
  const overloaded = overloadedNames(items);
  const taken = new Set<string>();
  walk(document, ({ type, id }) => type !== "entity" && id !== undefined && taken.add(addressOf(id)));
  for (const item of items) {
    const { entity } = item;
    // A namespace is opened again and again, and has no node of its own to bear the id.
    if (entity.kind === "namespace") item.id = qualifierOf(item) + entity.name.replaceAll("::", ".");
    else {
      const ambiguous = entity.kind === "function" && overloaded.has(item.name);
      item.id = firstFree(ambiguous ? undefined : plainId(item), () => digestId(item), taken);
      taken.add(addressOf(item.id));
    }
  }
}

/** An anchor for the id that the author gave an entity, if any. */
export function aliasOf({ entity: { id, origin }, id: assigned }: Item): Anchor[] {
  return id === undefined || id === assigned ? [] : [{ type: "anchor", id, origin }];
}

/** Where links lead for an entity that has no section or division of its own. */
export function anchorsOf(item: Item): Anchor[] {
  return [{ type: "anchor", id: item.id, defines: definitionOf(item), origin: item.entity.origin }, ...aliasOf(item)];
}

function overloadedNames(items: readonly Item[]): Set<string> {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  for (const { entity, name } of items) if (entity.kind === "function") (seen.has(name) ? repeated : seen).add(name);
  return repeated;
}

function firstFree(plain: string | undefined, digested: () => string, taken: ReadonlySet<string>): string {
  if (plain !== undefined && !taken.has(addressOf(plain))) return plain;
  const stem = digested();
  let id = stem;
  for (let count = 2; taken.has(addressOf(id)); count++) id = `${stem}-${count}`;
  return id;
}

/** `operator==` and `operator!=` differ as ids, but not as file names. */
function addressOf(id: string): string {
  return id.replace(/[,()!+=&]/g, "_");
}

function plainId(item: Item): string | undefined {
  const { entity } = item;
  if (entity.kind === "header") return `header.${entity.name.replaceAll(".", "_").replaceAll("/", ".")}`;
  if (entity.kind === "group") return qualifierOf(item) + entity.name.replace(/\W+/g, "-");
  return entity.name === "" || UNFIT_FOR_ID.test(ownName(entity)) ? undefined : qualifierOf(item) + entity.name;
}

function digestId(item: Item): string {
  const { entity } = item;
  const declaration = [enclosing(item, "header")?.name, ownName(entity), ...signaturesOf(entity).map(typesIn)];
  const digest = createHash("sha256").update(declaration.join("\n")).digest("hex").slice(0, DIGEST_LENGTH);
  return `${qualifierOf(item)}${/\w+/.exec(entity.name)?.[0] ?? entity.kind}-${digest}`;
}

/** The id of what an item is documented under, with a dot. */
function qualifierOf({ entity, parent }: Item): string {
  if (entity.kind === "macro" || entity.kind === "header") return "";
  let owner = parent;
  while (owner?.entity.kind === "group" || owner?.entity.kind === "header") owner = owner.parent;
  return owner ? `${owner.id}.` : "";
}

function signaturesOf(entity: Entity): Signature[] {
  // Overloads that are documented together keep their id when more join them.
  return entity.kind === "function" ? entity.signatures.slice(0, 1) : [];
}

function typesIn({ template = [], parameters, returns = [], qualifiers }: Signature): string {
  const types = [returns, ...[...template, ...parameters].map(({ type }) => type)];
  return [...types.map(plainText), qualifiers].join(",").replace(/\s+/g, "");
}
