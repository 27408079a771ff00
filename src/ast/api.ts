/** The API model of a C++ library. Passes expand these nodes into pages and links, so back ends never see them. */
import type { Block, Definition, Inline, NodeBase } from "./nodes.js";

/** A header, a namespace, or something declared in one. */
export type Entity = Header | Namespace | Class | Group | Callable | Typedef | Enum | Enumerator | Variable | Macro;

/** A piece of C++, such as a type. It may hold links, and emphasis for what is left unspecified. */
export type Code = Inline[];

interface EntityBase extends NodeBase {
  type: "entity";
  /** Unqualified, and without template arguments. */
  name: string;
  /** The access specifier of a class member. If absent, the member is documented as public. */
  access?: string;
  /** The Doxygen id, such as `classboost_1_1any`. Several schemes derive addresses from it. */
  doxygenId?: string;
  /** The name and arguments as Doxygen spells them, if bdoc shows them differently. Ids are derived from this. */
  doxygenName?: string;
  /** The qualified name including inline namespaces, if there are any. */
  longName?: string;
  /** The entity is documented inline, without a page of its own. A `repeat` is not a target for links by name. */
  inPlace?: "first" | "repeat";
  /** The entity's clauses, members and other text. */
  children: (Clause | Block)[];
}

/** Named as in an `#include`: `boost/variant.hpp`. */
export interface Header extends EntityBase {
  kind: "header";
}

export interface Namespace extends EntityBase {
  kind: "namespace";
}

export interface Class extends EntityBase {
  kind: "class";
  key: "class" | "struct" | "union";
  template?: Parameter[];
  /** The arguments of a specialisation. */
  arguments?: Code[];
  /** The requires-clause, without the keyword. */
  constraint?: Code;
  /** The text between the class key and the name, such as `[[nodiscard]]`. */
  attributes?: string;
  final?: boolean;
  /** The header that users should include, if it differs from the header that declares the class. */
  includedAs?: string;
  bases: BaseClass[];
}

export interface BaseClass {
  /** Such as `public` or `private virtual`. */
  specifiers?: string;
  type: Code;
  purpose?: Inline[];
}

/** Functions that the author grouped under a heading. `name` is the heading. A group is not a C++ scope. */
export interface Group extends EntityBase {
  kind: "group";
  /** The group is documented in a class, but its functions belong to the enclosing namespace. */
  nonMember?: boolean;
}

/** A function, or overloads that share their documentation. Named as in C++: `~any`, `operator=`, `operator bool`. */
export interface Callable extends EntityBase {
  kind: "function";
  /** Set for constructors, assignment operators and destructors, which are listed together. */
  special?: "constructor" | "assignment" | "destructor";
  signatures: Signature[];
}

export interface Signature {
  template?: Parameter[];
  /** The requires-clause after the template header, without the keyword. */
  templateConstraint?: Code;
  /** What precedes the return type: `static`, `explicit`, `friend`. */
  specifiers?: string;
  returns?: Code;
  parameters: Parameter[];
  /** What follows the parameters: `const noexcept`, `= delete`. */
  qualifiers?: string;
  /** The exception specification, such as `throw(int)` or `noexcept(N > 1)`, if it is not in `qualifiers`. */
  exceptions?: string;
  /** The trailing requires-clause. */
  constraint?: Code;
  /** The label by which the text refers to this overload, such as `(2)`. */
  label?: string;
  /** The Doxygen id of an overload that shares the documentation of the previous overload. */
  doxygenId?: string;
}

/** A function or template parameter. `type` is `typename` for a type parameter, and ends in `...` for a pack. */
export interface Parameter {
  type: Code;
  name?: string;
  default?: Code;
}

export interface Typedef extends EntityBase {
  kind: "typedef";
  /** The parameters of an alias template. */
  template?: Parameter[];
  constraint?: Code;
  aliased: Code;
}

/** An enum. Its enumerators are in `children`. */
export interface Enum extends EntityBase {
  kind: "enum";
  scoped?: boolean;
  attributes?: string;
  /** The underlying type, if it is declared. */
  base?: Code;
}

export interface Enumerator extends EntityBase {
  kind: "enumerator";
  value?: Code;
}

/** A data member, or a variable in a namespace. A `constant` is a class's compile-time value. */
export interface Variable extends EntityBase {
  kind: "variable" | "constant";
  template?: Parameter[];
  constraint?: Code;
  specifiers?: string;
  valueType: Code;
  /** The width of a bit-field. */
  width?: Code;
  value?: Code;
  /** For a field of an unnamed union or struct: the `doxygenId` of the later variable that has that type. */
  fieldOf?: string;
}

export interface Macro extends EntityBase {
  kind: "macro";
  /** Present only for a function-like macro. */
  parameters?: string[];
  /** The replacement text. Empty if the docs leave it unspecified, and absent if it is unknown. */
  value?: Code;
}

/** One labelled part of an entity's specification. */
export interface Clause extends NodeBase {
  type: "clause";
  kind:
    | "purpose"
    | "description"
    | "parameter"
    | "templateParameter"
    | "requires"
    | "effects"
    | "postconditions"
    | "returns"
    | "throws"
    | "complexity"
    | "notes"
    | "rationale"
    | "seeAlso";
  /** The parameter that a `parameter` or `templateParameter` clause describes. */
  name?: string;
  /** Whether that parameter is read, written, or both. */
  direction?: "in" | "out" | "inout";
  children: Block[];
}

/** A link by C++ name. Its children are the link text. */
export interface NameReference extends NodeBase {
  type: "nameReference";
  kind: Definition["kind"];
  /** The name may be qualified, and may have template or call arguments. */
  name: string;
  /** The namespaces and classes to search, innermost last. A name may be relative to an earlier scope. */
  scopes?: string[];
  /** If several definitions have this name, selects the one with this `key`. */
  key?: string;
  /** The author did not write this link, so an unresolved name is not reported. */
  inferred?: boolean;
  children: Inline[];
}
