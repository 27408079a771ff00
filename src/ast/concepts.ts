/** Concepts: named sets of requirements on types. */
import type { Origin } from "../source/origin.js";
import type { Block, Inline, NodeBase } from "./nodes.js";

/** A pass expands a concept into a page, so back ends never see it. Its children are its description. */
export interface Concept extends NodeBase {
  type: "concept";
  name: string;
  purpose?: Inline[];
  /** The headers that its requirements need, such as `iterator`. */
  headers: string[];
  /** The type parameters of the requirements. The first is the type that models the concept. */
  parameters: { name: string; role?: string }[];
  /** The variables in the expressions, each with its C++ type. With `isType`, they are aliases of the type. */
  notation: { variables: string[]; type: string; isType?: boolean }[];
  refines: ConceptUse[];
  associatedTypes: AssociatedType[];
  definitions: Block[];
  /** The concepts that this concept's types must model, each with the sentence that states the requirement. */
  requiredModels: (ConceptUse & { sentence: Inline[] })[];
  typeExpressions: TypeExpression[];
  validExpressions: ValidExpression[];
  complexity: Block[];
  invariants: { name: string; description: Block[] }[];
  /** C++ types that model the concept. `others` holds the arguments for the parameters after the first. */
  models: { origin: Origin; type: string; others: string[] }[];
  seeAlso: ConceptUse[];
  children: Block[];
}

export interface ConceptUse {
  origin: Origin;
  concept: string;
  /** The C++ type arguments. Empty if they are the parameters of the enclosing concept. */
  arguments: string[];
  /** The requirement applies only to a mutable model. */
  whenMutable?: boolean;
}

export interface AssociatedType {
  origin: Origin;
  name: string;
  /** The C++ type, such as `std::iterator_traits<Iter>::value_type`. Empty if the author only describes it. */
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
  /** `type` applies to a mutable model. For other models, the referenced or pointed-to type is const. */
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
  /** The C++ expression, written with the variables of `notation` where possible. */
  expression: string;
  /** The same expression, with `std::declval<T>()` for each value. Absent when it has a placeholder, as `i->m` has. */
  compilable?: string;
  /** An explanation of the expression, if it needs one. */
  note?: string;
  returns: Constraint[];
  precondition: Block[];
  semantics: Block[];
  postcondition: Block[];
}

/** Linked boxes and the arrows between them, laid out in pixels from the top left. Labels are 14 pixels high. */
export interface Diagram extends NodeBase {
  type: "diagram";
  /** A text alternative for readers who cannot see the diagram. */
  description: string;
  width: number;
  height: number;
  /** `target` is the id of a node in the tree. */
  boxes: { label: string; target?: string; x: number; y: number; width: number; height: number }[];
  /** Each arrow is a line through its points, with the arrowhead at the last point. */
  arrows: { points: [x: number, y: number][] }[];
}
