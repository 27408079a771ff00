/** What follows for each entity from where it stands: its full name, its id, and where it's documented. */
import type { Class, Clause, Code, Entity, Parameter } from "../../ast/api.js";
import type { Block, Definition, Node, Section } from "../../ast/nodes.js";
import { plainText } from "../../ast/text.js";
import { walk } from "../../ast/walk.js";

export interface Item {
  entity: Entity;
  /** The entity around it. */
  parent: Item | undefined;
  /** The namespace or class that its name belongs to. */
  scope: Item | undefined;
  members: Item[];
  /** Qualified, with a specialisation's arguments. */
  name: string;
  /** Set by `assignIds`. */
  id: string;
  /** Where it's documented: on a page of its own, in a list of members, or by its line in a synopsis alone. */
  home: "page" | "list" | "synopsis";
  /** The scopes in which its declaration and its prose look names up, the nearest last. */
  visible: string[];
}

/** The entities of a document, outer ones first. */
export function catalogOf(document: Section): Map<Entity, Item> {
  const items = new Map<Entity, Item>();
  walk(document, (node, ancestors) => {
    if (node.type !== "entity" && node.type !== "nameReference") return;
    const around = ancestors.findLast(isEntity);
    const parent = around && items.get(around);
    if (node.type === "entity") {
      const item = itemFor(node, parent);
      items.set(node, item);
      if (around === ancestors.at(-1)) parent?.members.push(item);
    } else if (parent) node.scopes = [...(node.scopes ?? []), ...parent.visible];
  });
  return items;
}

function isEntity(node: Node): node is Entity {
  return node.type === "entity";
}

function itemFor(entity: Entity, parent: Item | undefined): Item {
  const scope = entity.kind === "macro" || entity.kind === "header" ? undefined : scopeInside(parent);
  const name = scope ? `${scope.name}::${ownName(entity)}` : ownName(entity);
  const opened = entity.kind === "class" ? [...entity.bases.map(({ type }) => nameIn(type)), name] : [name];
  const visible = [...(parent?.visible ?? []), ...(opensScope(entity) ? opened : [])];
  return { entity, parent, scope, members: [], name, id: "", home: homeOf(entity, parent), visible };
}

function opensScope(entity: Entity): boolean {
  return entity.kind === "namespace" || entity.kind === "class" || (entity.kind === "enum" && entity.scoped === true);
}

function scopeInside(item: Item | undefined): Item | undefined {
  if (!item || opensScope(item.entity)) return item;
  return item.entity.kind === "group" && item.entity.nonMember ? enclosing(item, "namespace") : item.scope;
}

function homeOf(entity: Entity, parent: Item | undefined): Item["home"] {
  const listed = parent?.entity.kind === "class" || parent?.entity.kind === "group";
  const detailed = entity.children.some((child) => !isEntity(child) && !isClause(child, "purpose"));
  switch (entity.kind) {
    case "header":
    case "class":
    case "macro":
      return "page";
    case "enum":
      return detailed ? "page" : "synopsis";
    case "enumerator":
      return parent?.home === "page" && entity.children.length > 0 ? "list" : "synopsis";
    case "function":
      if (scopeInside(parent)?.entity.kind === "class") return "list";
      break;
    case "variable":
      if (!listed) return "page";
  }
  if (!detailed) return "synopsis";
  return listed ? "list" : "page";
}

/** The nearest entity of a kind around an item. */
export function enclosing({ parent }: Item, kind: Entity["kind"]): Item | undefined {
  return !parent || parent.entity.kind === kind ? parent : enclosing(parent, kind);
}

/** Its name with a specialisation's arguments. */
export function ownName(entity: Entity): string {
  const given = entity.kind === "class" ? entity.arguments : undefined;
  return given ? `${entity.name}<${given.map(plainText).join(", ")}>` : entity.name;
}

/** The name that a type is made from: `const a::b<T> &` gives `a::b`. */
export function nameIn(type: Code): string {
  return /[\w:]+/.exec(plainText(type).replace(/\b(const|volatile|typename|struct|class)\b/g, ""))?.[0] ?? "";
}

export function definitionOf({ entity, scope, name }: Item): Definition | undefined {
  switch (entity.kind) {
    case "namespace":
    case "group":
      return undefined;
    case "function":
      return { kind: scope?.entity.kind === "class" ? "method" : "function", name };
    case "typedef":
      return { kind: "type", name };
    case "constant":
    case "enumerator":
      return { kind: "variable", name };
    default:
      return { kind: entity.kind, name };
  }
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

export function isClass(item: Item): item is Item & { entity: Class } {
  return item.entity.kind === "class";
}
