import type { Node, Root, Section } from "../../ast/nodes.js";
import { walk } from "../../ast/walk.js";
import type { Reporter } from "../../source/diagnostics.js";
import { enforceLimit } from "../../source/limits.js";
import { addTo } from "../../util/groups.js";
import { UniqueNames } from "../names.js";

/** A concept or a type, and the node that documents it. */
export interface Documented {
  name: string;
  id: string;
  node: Node;
  /** The sections around the node, outermost first. */
  within: Section[];
}

export interface DocumentedConcept extends Documented {
  refines: DocumentedConcept[];
  refinedBy: DocumentedConcept[];
  /** The types that model the concept directly, as stated by the concept or by the type. */
  models: Documented[];
}

/** The graph of documented concepts, their refinements and their models. Cycles are reported and broken. */
export class ConceptGraph {
  readonly concepts: DocumentedConcept[] = [];
  /** Allocates ids for generated nodes. */
  readonly ids = new UniqueNames();
  readonly #concepts = new Map<string, DocumentedConcept[]>();
  readonly #types = new Map<string, Documented[]>();

  constructor(tree: Root, report: Reporter) {
    const types = this.#indexDefinitions(tree);
    for (const concept of this.concepts) {
      const { refines = [], models = [] } = concept.node.defines ?? {};
      concept.refines = [...new Set(refines.flatMap((name) => nearest(this.#concepts.get(conceptKey(name)), concept)))];
      concept.models = [...new Set(models.flatMap((name) => nearest(this.#types.get(typeKey(name)), concept)))];
    }
    for (const type of types) {
      for (const concept of this.statedConceptsOf(type)) if (!concept.models.includes(type)) concept.models.push(type);
    }
    cutCycles(this.concepts, report);
    for (const concept of this.concepts) for (const base of concept.refines) base.refinedBy.push(concept);
  }

  /** The concepts that a type's own documentation says it models. */
  statedConceptsOf(type: Documented): DocumentedConcept[] {
    return (type.node.defines?.modelOf ?? []).flatMap((name) => nearest(this.#concepts.get(conceptKey(name)), type));
  }

  /** Indexes each concept and type by name, and returns the types. */
  #indexDefinitions(tree: Root): Documented[] {
    const types: Documented[] = [];
    walk(tree, (node, ancestors) => {
      const { id, defines } = node;
      if (id !== undefined) this.ids.reserve(id);
      if (id === undefined || !defines) return;
      const documented = { name: defines.name, id, node, within: ancestors.filter((each) => each.type === "section") };
      if (defines.kind === "concept") {
        const concept = { ...documented, refines: [], refinedBy: [], models: [] };
        this.concepts.push(concept);
        addTo(this.#concepts, conceptKey(defines.name), concept);
      } else if (defines.kind === "class" || defines.kind === "type" || defines.modelOf) {
        types.push(documented);
        const parts = typeKey(defines.name).split("::");
        for (const start of parts.keys()) addTo(this.#types, parts.slice(start).join("::"), documented);
      }
    });
    return types;
  }
}

/** `Input Iterator` and `InputIterator` are one concept. */
function conceptKey(name: string): string {
  return name.replace(/\s+/g, "");
}

/** `vector<int>` is documented as `vector`; `vector<int>::iterator` isn't. */
function typeKey(name: string): string {
  return name.replace(/<.*>/s, "").replace(/^::|\s+/g, "");
}

/** Picks the candidate in the same document as `from`, or else the first. */
function nearest<Found extends Documented>(candidates: Found[] = [], from: Documented): Found[] {
  const found = candidates.find(({ within }) => within[0] === from.within[0]) ?? candidates[0];
  return found ? [found] : [];
}

function cutCycles(concepts: DocumentedConcept[], report: Reporter): void {
  /** For each finished concept, the length of its longest chain of refinement. */
  const depths = new Map<DocumentedConcept, number>();
  const path: DocumentedConcept[] = [];
  const visit = (concept: DocumentedConcept): void => {
    if (depths.has(concept)) return;
    enforceLimit("nesting", path.push(concept), concept.node.origin);
    concept.refines = concept.refines.filter((base) => {
      const start = path.indexOf(base);
      if (start < 0) return true;
      const cycle = [concept, ...path.slice(start)].map(({ name }) => name).join(" → ");
      report.warning(concept.node.origin, "refinement-cycle", `a concept refines itself: ${cycle}`);
      return false;
    });
    concept.refines.forEach(visit);
    path.pop();
    const depth = concept.refines.reduce((deepest, base) => Math.max(deepest, depths.get(base) ?? 0), 0) + 1;
    enforceLimit("nesting", depth, concept.node.origin);
    depths.set(concept, depth);
  };
  concepts.forEach(visit);
}

/** All that can be reached from a concept in one direction, nearest first. */
export function reachable(from: DocumentedConcept, direction: "refines" | "refinedBy"): DocumentedConcept[] {
  const found = new Set(from[direction]);
  for (const concept of found) for (const next of concept[direction]) found.add(next);
  return [...found];
}
