/** Concepts: named sets of requirements on types. */
import type { Block, Inline, NodeBase } from "./nodes.js";

/** A pass expands it into a page, so back ends never meet it. Its children are its description. */
export interface Concept extends NodeBase {
  type: "concept";
  name: string;
  /** The types that the requirements speak of, the modelling type first. */
  parameters: { name: string; role?: string }[];
  /** Variables that the expressions use, each with its C++ type. */
  notation: { variables: string[]; type: string }[];
  refines: { concept: string; arguments: string[] }[];
  associatedTypes: AssociatedType[];
  validExpressions: ValidExpression[];
  /** C++ types that model it. */
  models: { origin: NodeBase["origin"]; type: string }[];
  children: Block[];
}

export interface AssociatedType {
  origin: NodeBase["origin"];
  name: string;
  /** How C++ spells it: `std::iterator_traits<Iter>::value_type`. */
  type: string;
  description: Block[];
}

export interface ValidExpression {
  origin: NodeBase["origin"];
  name: string;
  /** C++, with a type standing for a value of it where the notation has no variable. */
  expression: string;
  /** The same expression, with `std::declval<T>()` for each value. */
  compilable: string;
  returns: { relation: "same-as" | "convertible-to" | "derived-from" | "models"; type: string }[];
  precondition?: Inline[];
  semantics?: Inline[];
  postcondition?: Inline[];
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
