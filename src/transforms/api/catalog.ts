/** Computes each entity's qualified name, its scope, and where it is documented. */
import type { Callable, Class, Clause, Code, Entity, Parameter } from "../../ast/api.js";
import type { Block, Definition, Node, Section } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";
import type { Place } from "./schemes/scheme.js";

/** An entity with its computed properties. `assignIds` sets the `Place` fields; a scheme may then override them. */
export interface Item extends Place {
  entity: Entity;
  /** The entity that contains this member. For an entity written in prose, the nearest header or namespace. */
  parent: Item | undefined;
  /** The namespace or class that qualifies the name. */
  scope: Item | undefined;
  members: Item[];
  /**
   * For a variable of an unnamed type: the type's fields. They are siblings of the variable, which is their `holder`.
   */
  fields: Item[];
  holder?: Item;
  /** The qualified name, with a specialisation's template arguments. */
  name: string;
  /** The id derived from the qualified name, in any scheme. It prefixes the ids of the page's subsections. */
  stem: string;
  /** The enclosing section that has an `apiScheme`, if any. */
  reference: Section | undefined;
  /** The overload set, including this item. For an entity that is not a function, only the item itself. */
  overloads: Item[];
  /** The id of the overload set's page, if there is one. */
  overloadsId?: string;
  /** Where the entity is documented: on its own page, in a list of members, or only by its line in a synopsis. */
  home: "page" | "list" | "synopsis";
  /** The scopes for name lookup in the declaration and the prose, innermost last. */
  visible: string[];
}

const DECLARATIONS: Entity["kind"][] = ["class", "function", "typedef", "enum", "variable", "constant"];

/** The kinds of member that each kind of entity can have. Any other nested entity is part of the prose. */
const MEMBER_KINDS: Partial<Record<Entity["kind"], Entity["kind"][]>> = {
  header: [...DECLARATIONS, "group", "namespace", "macro"],
  namespace: [...DECLARATIONS, "group", "namespace", "macro"],
  class: [...DECLARATIONS, "group"],
  group: DECLARATIONS,
  enum: ["enumerator"],
};

export function isMemberOf(parent: Node | undefined, node: Node): boolean {
  return parent?.type === "entity" && node.type === "entity" && MEMBER_KINDS[parent.kind]?.includes(node.kind) === true;
}

/**
 * Returns the entities of a document, outer ones first, and sets the lookup scopes of the name references in them.
 * Entities of the `expanded` kinds get a full entry even if they have only a purpose.
 */
export function catalogOf(document: Section, expanded: readonly Entity["kind"][]): Map<Node, Item> {
  const items = new Map<Node, Item>();
  const nearest = (ancestors: readonly Node[], wanted: (item: Item) => boolean): Item | undefined =>
    ancestors.map((ancestor) => items.get(ancestor)).findLast((item) => item && wanted(item));
  walk(document, (node, ancestors) => {
    if (node.type === "nameReference") {
      const around = nearest(ancestors, () => true);
      if (around) node.scopes = [...(node.scopes ?? []), ...around.visible];
    } else if (node.type === "entity") {
      const isMember = isMemberOf(ancestors.at(-1), node);
      const parent = nearest(
        ancestors,
        ({ entity: { kind } }) => isMember || kind === "header" || kind === "namespace",
      );
      const item = itemFor(node, parent, homeOf(node, parent, expanded));
      item.reference = parent?.reference ?? ancestors.findLast(isReference);
      items.set(node, item);
      if (isMember) parent?.members.push(item);
    }
  });
  return items;
}

function itemFor(entity: Entity, parent: Item | undefined, home: Item["home"]): Item {
  const scope = entity.kind === "macro" || entity.kind === "header" ? undefined : scopeInside(parent);
  const name = scope ? `${scope.name}::${ownName(entity)}` : ownName(entity);
  const opened = entity.kind === "class" ? [...entity.bases.map(({ type }) => nameIn(type)), name] : [name];
  const visible = [...(parent?.visible ?? []), ...(opensScope(entity) ? opened : [])];
  return {
    entity,
    parent,
    scope,
    members: [],
    fields: [],
    name,
    id: "",
    stem: "",
    home,
    visible,
    reference: undefined,
    overloads: [],
  };
}

function isReference(node: Node): node is Section {
  return node.type === "section" && node.apiScheme !== undefined;
}

function opensScope(entity: Entity): boolean {
  return entity.kind === "namespace" || entity.kind === "class" || (entity.kind === "enum" && entity.scoped === true);
}

function scopeInside(item: Item | undefined): Item | undefined {
  if (!item || opensScope(item.entity)) return item;
  return item.entity.kind === "group" && item.entity.nonMember ? enclosing(item, "namespace") : item.scope;
}

function homeOf(entity: Entity, parent: Item | undefined, expanded: readonly Entity["kind"][]): Item["home"] {
  const { kind } = entity;
  if (entity.inPlace && kind !== "enumerator") return "list";
  const around = parent?.entity.kind;
  // A Doxygen group in a namespace only groups the lines of a synopsis, so its functions keep their own pages.
  const isGathered = entity.doxygenId !== undefined && parent !== undefined && !enclosing(parent, "class");
  const listed = around === "class" || (around === "group" && !isGathered);
  const prose = entity.children.filter((child) => !isMemberOf(entity, child));
  if (kind === "header" || kind === "class" || kind === "macro" || (kind === "variable" && !listed)) return "page";
  if (kind === "group") return prose.length > 0 ? "list" : "synopsis";
  if (around === "enum") return prose.length > 0 && (parent?.home === "page" || entity.inPlace) ? "list" : "synopsis";
  if (kind === "function" && scopeInside(parent)?.entity.kind === "class") return "list";
  if (!expanded.includes(kind) && prose.every((child) => isClause(child, "purpose"))) return "synopsis";
  return listed && kind !== "enum" ? "list" : "page";
}

/** The nearest enclosing entity of the given kind. */
export function enclosing({ parent }: Item, kind: Entity["kind"]): Item | undefined {
  return !parent || parent.entity.kind === kind ? parent : enclosing(parent, kind);
}

/** The unqualified name, with a specialisation's template arguments. */
export function ownName(entity: Entity): string {
  const given = entity.kind === "class" ? entity.arguments : undefined;
  return given ? `${entity.name}<${given.map(plainText).join(", ")}>` : entity.name;
}

/** The first qualified name in a type: `const a::b<T> &` gives `a::b`. */
export function nameIn(type: Code): string {
  return /[\w:]+/.exec(plainText(type).replace(/\b(const|volatile|typename|struct|class)\b/g, ""))?.[0] ?? "";
}

export function definitionOf(item: Item): Definition | undefined {
  const { entity, parent, scope } = item;
  const definition = definitionByKind(item);
  const isUnscoped = entity.kind === "enumerator" && parent !== scope && parent?.entity.name;
  const longName = isUnscoped ? `${parent.name}::${entity.name}` : entity.longName;
  return definition && longName ? { ...definition, longName } : definition;
}

function definitionByKind({ entity, scope, name }: Item): Definition | undefined {
  const key = entity.doxygenId;
  switch (entity.kind) {
    case "group":
      return undefined;
    case "namespace":
      return { kind: "type", name, key, declaredAs: entity.kind };
    case "class":
      return {
        kind: "class",
        name,
        key,
        declaredAs: entity.key === "class" ? undefined : entity.key,
        bases: entity.bases.length > 0 ? entity.bases.map(({ type }) => nameIn(type)) : undefined,
      };
    case "function":
      return {
        kind: scope?.entity.kind === "class" ? "method" : "function",
        name,
        key,
        parameters: parametersOf(entity),
      };
    case "typedef":
      return { kind: "type", name, key, bases: [nameIn(entity.aliased)] };
    case "constant":
      return { kind: "variable", name, key };
    case "enumerator":
      return { kind: "variable", name, key, declaredAs: entity.kind };
    default:
      return { kind: entity.kind, name, key, declaredAs: isConcept(entity) ? "concept" : undefined };
  }
}

function parametersOf({ signatures: [first] }: Callable): string {
  const types = first?.parameters.map(({ type }) => plainText(type)) ?? [];
  return `(${types.join(", ")})${first?.qualifiers?.startsWith("const") ? " const" : ""}`;
}

export function templateParametersOf(entity: Entity): Parameter[] {
  if (entity.kind === "function") return entity.signatures.flatMap(({ template }) => template ?? []);
  return ("template" in entity && entity.template) || [];
}

export function isClause(node: Node, kind: Clause["kind"]): node is Clause {
  return node.type === "clause" && node.kind === kind;
}

export function purposeOf(entity: Entity): Block[] {
  return entity.children.flatMap((child) => (isClause(child, "purpose") ? child.children : []));
}

/** A C++20 concept is represented as a variable template whose type is `concept`. */
export function isConcept(entity: Entity): boolean {
  return entity.kind === "variable" && plainText(entity.valueType) === "concept";
}

export function isClass(item: Item): item is Item & { entity: Class } {
  return item.entity.kind === "class";
}
