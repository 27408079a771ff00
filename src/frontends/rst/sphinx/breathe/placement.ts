/** Puts copies of declarations, and of Doxygen's groups and pages, into the pages of a project. */
import type { Entity } from "../../../../ast/api.js";
import type { Block, Node } from "../../../../ast/nodes.js";
import { rewrite, walk } from "../../../../ast/walk.js";
import type { Origin } from "../../../../source/origin.js";
import type { Document } from "../../document.js";
import { codeOf } from "../../inlines/syntax.js";
import { mangledId } from "../declarations.js";
import { adaptComments } from "./comments.js";
import { type Declaration, isTopic } from "./declarations.js";
import { type Options, selected } from "./members.js";

/** The cost of one node in the expansion budget, in characters. */
const NODE_SIZE = 16;

export class Placement {
  /** The Doxygen ids that have been shown. Links lead to the first occurrence. */
  readonly #shown = new Set<string>();

  /** With `showsIncludes`, a class's text ends with the header to include for it. */
  constructor(private readonly showsIncludes: boolean) {}

  /** Documents each declaration at the position of the directive. */
  inPlace(declarations: Declaration[], options: Options, origin: Origin, document: Document): Block[] {
    return declarations.map(({ entity, scopes, header }) => {
      const copy = this.#copy(selected(entity, options), origin, document);
      if (copy.kind === "class" && this.showsIncludes && !options.has("outline")) {
        const include = codeOf(`#include <${copy.includedAs ?? header}>`, copy.origin, "cpp");
        copy.children.push({ type: "paragraph", children: [include], origin: copy.origin });
      }
      this.#mark(copy, scopes, options, document);
      adaptComments(copy, document);
      return scopes.reduceRight((inner, scope) => namespaceLike(scope, [inner]), copy);
    });
  }

  /** Gives each declaration its own page, under the page that has the directive. */
  onPages(declarations: Declaration[], options: Options, origin: Origin, document: Document): Block[] {
    const blocks: Block[] = [];
    for (const { entity, scopes } of declarations) {
      const copy = this.#copy(selected(entity, options), origin, document);
      adaptComments(copy, document);
      addInNamespaces(copy, scopes, blocks);
    }
    return blocks;
  }

  /** The text of a comment, without the members or the pages under it. Its sections become headings. */
  text(parts: Entity["children"], origin: Origin, document: Document): Block[] {
    const flattened = (nodes: Entity["children"], depth: number): Block[] =>
      nodes.flatMap((node): Block[] => {
        if (node.type === "entity" || isTopic(node)) return [];
        const part = node as Entity["children"][number];
        if (part.type === "clause") return part.children;
        if (part.type !== "section") return [part];
        const heading = document.outline.heading(part.title, part.origin);
        return [{ ...heading, id: part.id, depth: heading.depth + depth }, ...flattened(part.children, depth + 1)];
      });
    const copy = this.#copy<Block>({ type: "division", children: flattened(parts, 0), origin }, origin, document);
    adaptComments(copy, document);
    return copy.type === "division" ? copy.children : [];
  }

  /** Returns the id on the first call for it, and `undefined` after that. */
  claim(id: string | undefined): string | undefined {
    if (id === undefined || this.#shown.has(id)) return undefined;
    this.#shown.add(id);
    return id;
  }

  /** Deep-copies a tree. Only the first copy keeps the ids of a comment's anchors. */
  #copy<Tree extends Node>(tree: Tree, origin: Origin, document: Document): Tree {
    const copy = structuredClone(tree);
    let size = 0;
    rewrite(copy, (node) => {
      size += NODE_SIZE;
      if (node.id === undefined || this.claim(node.id) !== undefined) return undefined;
      node.id = undefined;
      return node.type === "anchor" ? [] : undefined;
    });
    document.budget.spend(size, origin);
    return copy;
  }

  /** Marks the entities as documented in place, and gives them the anchors that Breathe and Sphinx do. */
  #mark(top: Entity, scopes: Entity[], options: Options, { names }: Document): void {
    walk(top, (node, ancestors) => {
      if (node.type !== "entity") return "skip";
      const id = options.has("no-link") ? undefined : this.claim(node.doxygenId);
      node.inPlace = id === undefined && node.kind !== "group" ? "repeat" : "first";
      if (id === undefined) return undefined;
      const path = [...scopes, ...ancestors, node].filter((each): each is Entity => (each as Entity).kind !== "group");
      const isPlain = path.every((each) => each.kind !== "function" && !("template" in each && each.template));
      const own = node.kind === "macro" ? `c.${node.name}` : isPlain && mangledId(path.map(({ name }) => name));
      if (own) node.id = names.claim(own);
      if (node.kind !== "enumerator") node.children.push({ type: "anchor", id, origin: node.origin });
      return undefined;
    });
  }
}

/** A scope that only qualifies the names inside it. */
function namespaceLike({ name, origin }: Entity, children: Entity["children"]): Entity {
  return { type: "entity", kind: "namespace", name, inPlace: "repeat", children, origin };
}

/** Adds a declaration inside copies of its namespaces, reusing those of the previous declaration. */
function addInNamespaces(entity: Entity, [outer, ...inner]: Entity[], siblings: Entity["children"]): void {
  const last = siblings.at(-1);
  if (!outer) siblings.push(entity);
  else if (last?.type === "entity" && last.kind === "namespace" && last.name === outer.name)
    addInNamespaces(entity, inner, last.children);
  else {
    const copy: Entity = { ...outer, id: undefined, children: [] };
    siblings.push(copy);
    addInNamespaces(entity, inner, copy.children);
  }
}
