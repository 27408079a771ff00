/** Concepts: named sets of requirements on types. */
import type { Origin } from "../source/origin.js";
import type { Block, Inline, NodeBase } from "./nodes.js";

/** A pass expands it into a page, so back ends never meet it. Its children are its description. */
export interface Concept extends NodeBase {
  type: "concept";
  name: string;
  purpose?: Inline[];
  /** The headers that its requirements need, such as `iterator`. */
  headers: string[];
  /** The types that the requirements speak of, the modelling type first. */
  parameters: { name: string; role?: string }[];
  /** Variables that the expressions use, each with its C++ type. With `isType` they are other names for that type. */
  notation: { variables: string[]; type: string; isType?: boolean }[];
  refines: ConceptUse[];
  associatedTypes: AssociatedType[];
  definitions: Block[];
  /** Concepts that its types must model, each with the sentence that says so. */
  requiredModels: (ConceptUse & { sentence: Inline[] })[];
  typeExpressions: TypeExpression[];
  validExpressions: ValidExpression[];
  complexity: Block[];
  invariants: { name: string; description: Block[] }[];
  /** C++ types that model it. `others` stand for the parameters after the first. */
  models: { origin: Origin; type: string; others: string[] }[];
  seeAlso: ConceptUse[];
  children: Block[];
}

export interface ConceptUse {
  origin: Origin;
  concept: string;
  /** C++ types for its parameters; none when they are those of the concept that uses it. */
  arguments: string[];
  /** It holds only of a mutable model. */
  whenMutable?: boolean;
}

export interface AssociatedType {
  origin: Origin;
  name: string;
  /** How C++ spells it: `std::iterator_traits<Iter>::value_type`. Empty when the author only describes it. */
  type: string;
  description: Block[];
}

/** What must be true of a type. */
export interface Constraint {
  relation: "same-as" | "convertible-to" | "assignable-to" | "derived-from" | "models";
  /** A C++ type or, for `models`, a concept. */
  type: string;
  /** For `models`: the types for the concept's parameters after the first. */
  others?: string[];
  /** `type` is right for a mutable model; for any other, what it refers or points to is const. */
  constUnlessMutable?: boolean;
}

export interface TypeExpression {
  origin: Origin;
  name: string;
  type: string;
  constraints: Constraint[];
  description: Block[];
}

export interface ValidExpression {
  origin: Origin;
  name: string;
  /** C++, in the notation's variables as far as they go. */
  expression: string;
  /** The same expression, with `std::declval<T>()` for each value. Absent when it has a placeholder, as `i->m` has. */
  compilable?: string;
  /** How to read the expression, where that isn't plain. */
  note?: string;
  returns: Constraint[];
  precondition: Block[];
  semantics: Block[];
  postcondition: Block[];
}

/** Linked boxes and the arrows between them, laid out in pixels from the top left. Labels are 14 pixels high. */
export interface Diagram extends NodeBase {
  type: "diagram";
  /** What it shows, for readers who can't see it. */
  description: string;
  width: number;
  height: number;
  /** `target` is the id of a node in the tree. */
  boxes: { label: string; target?: string; x: number; y: number; width: number; height: number }[];
  /** Each is a line through its points, with the head at the last. */
  arrows: { points: [x: number, y: number][] }[];
}
