/**
 * Assigns ids to entities; page addresses are derived from them. An id is the qualified name with dots. If that is
 * ambiguous, the id ends in a hash of the entity's declaration, so adding other entities does not change it.
 */
import { createHash } from "node:crypto";
import type { Entity, Signature } from "../../ast/api.js";
import type { Anchor, Section } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import { addTo } from "../../util/groups.js";
import { UniqueNames } from "../names.js";
import { definitionOf, enclosing, type Item, ownName } from "./catalog.js";

const INVALID_IN_ID = /[.<>;\\:*?"|\s]/;
const DIGEST_LENGTH = 6;

export function assignIds(items: readonly Item[], document: Section): void {
  const ambiguous = ambiguousFunctions(items);
  const taken = new UniqueNames();
  walk(document, ({ type, id }) => type !== "entity" && id !== undefined && taken.reserve(id));
  for (const item of items) {
    // A namespace can be reopened many times, so its id is shared and not claimed.
    if (item.entity.kind === "namespace") item.id = qualifierOf(item) + item.entity.name.replaceAll("::", ".");
    else {
      const plain = ambiguous.has(item) ? undefined : plainId(item);
      item.id = plain !== undefined && taken.claim(plain) === plain ? plain : taken.claim(digestId(item));
    }
    item.stem = item.id;
  }
  // Authors link to an overloaded function by its plain id. Make that an alias, preferring an overload with a page.
  const overloads = [...ambiguous].filter(({ entity }) => entity.doxygenId !== undefined);
  const files = new Set(items.filter(({ home }) => home === "page").map(({ id }) => asFileName(id)));
  for (const item of overloads.sort((a, b) => Number(b.home === "page") - Number(a.home === "page"))) {
    const plain = plainId(item);
    if (plain !== undefined && !files.has(asFileName(plain)) && taken.claim(plain) === plain) item.aliases = [plain];
  }
}

/** Anchors for an entity's other ids: the author's, the scheme's, and the stylesheets' spelling of `operator^`. */
export function aliasAnchors({ entity, id: assigned, aliases = [] }: Item): Anchor[] {
  const others = new Set([
    entity.id ?? assigned,
    ...[assigned, ...aliases].flatMap((id) => [id, id.replace("^", "%5E")]),
  ]);
  others.delete(assigned);
  return [...others].map((id) => ({ type: "anchor", id, origin: entity.origin }));
}

/** The link targets of an entity that has no section or division of its own. */
export function anchorsOf(item: Item): Anchor[] {
  const { id, fragment, entity } = item;
  return [{ type: "anchor", id, fragment, defines: definitionOf(item), origin: entity.origin }, ...aliasAnchors(item)];
}

/** Returns overloads, and functions whose file names collide, as those of `operator==` and `operator!=` do. */
function ambiguousFunctions(items: readonly Item[]): Set<Item> {
  const byName = new Map<string, Item[]>();
  for (const item of items) {
    if (item.entity.kind === "function") addTo(byName, `${ownerOf(item)?.name}::${item.entity.name}`, item);
  }
  const byFile = new Map<string, Item[]>();
  for (const [name, [item, overload]] of byName) {
    if (item?.home === "page" && !overload) addTo(byFile, asFileName(name), item);
  }
  const overloads = [...byName.values()].filter((group) => group.length > 1).map(withoutLoneFreeFunction);
  // On a collision the stylesheets publish the last function's page, so that function keeps the address.
  return new Set([...overloads, ...[...byFile.values()].map((group) => group.slice(0, -1))].flat());
}

function asFileName(name: string): string {
  return name.replace(/[,()!+=&]/g, "_");
}

/** If a class documents a `swap` method and one free `swap`, the free one keeps the plain id, as web links expect. */
function withoutLoneFreeFunction(group: Item[]): Item[] {
  const methods = group.filter((item) => definitionOf(item)?.kind === "method");
  return methods.length === group.length - 1 ? methods : group;
}

function plainId(item: Item): string | undefined {
  const { entity } = item;
  if (entity.kind === "header") return `header.${entity.name.replace(/[.\s]/g, "_").replaceAll("/", ".")}`;
  if (entity.kind === "group") return qualifierOf(item) + entity.name.replace(/\W+/g, "-");
  const name = entity.doxygenName ?? ownName(entity);
  return name === "" || INVALID_IN_ID.test(name) ? undefined : qualifierOf(item) + name;
}

function digestId(item: Item): string {
  const { entity } = item;
  const name = entity.doxygenName ?? ownName(entity);
  const declaration = [enclosing(item, "header")?.name, name, ...signaturesOf(entity).map(typesIn)];
  const digest = createHash("sha256").update(declaration.join("\n")).digest("hex").slice(0, DIGEST_LENGTH);
  return `${qualifierOf(item)}${/\w+/.exec(entity.name)?.[0] ?? entity.kind}-${digest}`;
}

function qualifierOf(item: Item): string {
  const owner = ownerOf(item);
  return owner ? `${owner.id}.` : "";
}

/** The entity under which an item is documented. For a related non-member function, this is the class. */
function ownerOf({ entity, parent }: Item): Item | undefined {
  if (entity.kind === "macro" || entity.kind === "header") return undefined;
  let owner = parent;
  while (owner?.entity.kind === "group" || owner?.entity.kind === "header") owner = owner.parent;
  return owner;
}

function signaturesOf(entity: Entity): Signature[] {
  // Only the first signature is hashed, so the id stays the same when overloads are added to the entry.
  return entity.kind === "function" ? entity.signatures.slice(0, 1) : [];
}

function typesIn(signature: Signature): string {
  const { template = [], parameters, returns = [], qualifiers = "" } = signature;
  const constraint = plainText([...(signature.templateConstraint ?? []), ...(signature.constraint ?? [])]);
  const types = [returns, ...[...template, ...parameters].map(({ type }) => type)];
  const ending = constraint ? `${qualifiers} requires ${constraint}` : qualifiers;
  return [...types.map(plainText), ending].join(",").replace(/\s+/g, "");
}
