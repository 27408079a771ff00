/** A C++ library's interface. Passes expand these nodes into pages and links, so back ends never meet them. */
import type { Block, Definition, Inline, NodeBase } from "./nodes.js";

/** A header, a namespace, or something declared in one. Its children are its members and its prose. */
export interface Entity extends NodeBase {
  type: "entity";
  kind: "header" | "namespace" | "class" | "function" | "typedef" | "enum" | "variable" | "macro";
  name: string;
  children: (Clause | Block)[];
}

/** One labelled part of an entity's specification. */
export interface Clause extends NodeBase {
  type: "clause";
  kind:
    | "purpose"
    | "description"
    | "requires"
    | "effects"
    | "postconditions"
    | "returns"
    | "throws"
    | "complexity"
    | "notes"
    | "rationale";
  children: Block[];
}

/** A link by C++ name, looked up from the scope in which it stands. */
export interface NameReference extends NodeBase {
  type: "nameReference";
  kind: Definition["kind"];
  name: string;
  children: Inline[];
}
