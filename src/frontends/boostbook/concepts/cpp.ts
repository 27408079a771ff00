/** Converts a concept's types and expressions, which are trees of elements, to C++. */
import { childElements, type XmlElement } from "../../../xml/nodes.js";
import type { Lowering } from "../lowering/state.js";

/** C++'s levels of precedence, loosest first. */
const LEVELS =
  "comma assignment or and bit-or bit-xor bit-and equality order shift sum product member prefix postfix".split(" ");

interface Operator {
  level: number;
  /** `$1` is the first operand, `$2…` the second and those after it, `@` the `name` attribute. */
  form: string;
}

function operators(level: string, forms: Record<string, string>): [string, Operator][] {
  return Object.entries(forms).map(([name, form]) => [name, { level: LEVELS.indexOf(level), form }]);
}

function binary(level: string, signs: Record<string, string>): [string, Operator][] {
  return operators(level, signs).map(([name, { level, form }]) => [name, { level, form: `$1 ${form} $2` }]);
}

const OPERATORS = new Map([
  ...operators("postfix", {
    postincrement: "$1++",
    postdecrement: "$1--",
    "apply-function": "@($1…)",
    "apply-method": "$1.@($2…)",
    "pointer-apply-method": "$1->@($2…)",
    "apply-funcobj": "$1($2…)",
    construct: "$1($2…)",
    subscript: "$1[$2…]",
    "class-member": "$1.@",
    "pointer-member": "$1->@",
    "function-pointer": "$1 (*)($2…)",
  }),
  ...operators("prefix", {
    preincrement: "++$1",
    predecrement: "--$1",
    "logical-not": "!$1",
    "bitwise-not": "~$1",
    "address-of": "&$1",
    dereference: "*$1",
    "unary-plus": "+$1",
    "unary-minus": "-$1",
  }),
  ...operators("member", { "class-member-ptr": "$1.*$2", "pointer-member-ptr": "$1->*$2" }),
  ...binary("product", { multiply: "*", divide: "/", modulus: "%" }),
  ...binary("sum", { add: "+", subtract: "-" }),
  ...binary("shift", { "shift-left": "<<", "shift-right": ">>" }),
  ...binary("order", {
    "less-than": "<",
    "greater-than": ">",
    "less-than-or-equal": "<=",
    "greater-than-or-equal": ">=",
  }),
  ...binary("equality", { "equal-to": "==", "not-equal-to": "!=" }),
  ...binary("bit-and", { "bitwise-and": "&" }),
  ...binary("bit-xor", { "bitwise-xor": "^" }),
  ...binary("bit-or", { "bitwise-or": "|" }),
  ...binary("and", { "logical-and": "&&" }),
  ...binary("or", { "logical-or": "||" }),
  ...binary("assignment", {
    assign: "=",
    "add-assign": "+=",
    "subtract-assign": "-=",
    "multiply-assign": "*=",
    "divide-assign": "/=",
    "modulus-assign": "%=",
    "shift-left-assign": "<<=",
    "shift-right-assign": ">>=",
    "bitwise-and-assign": "&=",
    "bitwise-or-assign": "|=",
    "bitwise-xor-assign": "^=",
  }),
  ...operators("assignment", { conditional: "$1 ? $2 : $3" }),
  ...operators("comma", { comma: "$1, $2" }),
]);
const ASSIGNMENT = LEVELS.indexOf("assignment");

/** Elements that can appear among operands, but are not operands. */
const PROSE = /^(description|documentation|return-type|precondition|semantics|postcondition)$/;
const QUALIFIERS = /^(const|volatile|const-if-not-mutable|reference-to)$/;

export const ANY_MEMBER = "{member-name}";

export function operandsOf(element: XmlElement): XmlElement[] {
  return childElements(element).filter(({ name }) => !PROSE.test(name));
}

/** Writes the trees of one concept. */
export class CppWriter {
  /** The aliases from `define-type`. */
  readonly aliases = new Map<string, string>();
  /** The notation's variables by their bare type. */
  readonly variables = new Map<string, string[]>();

  constructor(private readonly state: Lowering) {}

  /** A type, or an expression with `std::declval` for its values. */
  write(tree: XmlElement | undefined): string {
    return this.#write(tree, new Map(), 0);
  }

  /** An expression in which each value takes the next variable of its type. */
  inNotation(tree: XmlElement | undefined): string {
    return this.#write(tree, structuredClone(this.variables), 0);
  }

  /** A type without the reference and qualifiers around it. */
  bare(tree: XmlElement | undefined): string {
    return tree && QUALIFIERS.test(tree.name) ? this.bare(operandsOf(tree)[0]) : this.write(tree);
  }

  /** Parenthesises an operator whose precedence is lower than `level`. */
  #write(tree: XmlElement | undefined, unused: Map<string, string[]>, level: number): string {
    if (!tree) return "";
    const operator = OPERATORS.get(tree.name);
    if (operator) {
      const cpp = this.#operation(tree, operator, unused);
      return operator.level < level ? `(${cpp})` : cpp;
    }
    if (tree.name !== "sample-value") return this.#type(tree);
    const [type] = operandsOf(tree);
    const variable = unused.size > 0 ? unused.get(this.bare(type))?.shift() : undefined;
    return variable ?? `std::declval<${this.write(type)}>()`;
  }

  #operation(tree: XmlElement, { level, form }: Operator, unused: Map<string, string[]>): string {
    const operands = operandsOf(tree);
    return form.replace(/@|\$(\d)(…)?/g, (slot, number, andRest) => {
      if (slot === "@") return tree.attributes.name ?? ANY_MEMBER;
      const index = Number(number) - 1;
      if (andRest)
        return operands
          .slice(index)
          .map((each) => this.#write(each, unused, ASSIGNMENT))
          .join(", ");
      // Assignment is right-associative and the rest left-associative. The other operand must bind more tightly.
      const groups = level === ASSIGNMENT ? index > 0 : index === 0;
      const wouldFuse = /^[-+&]\$/.test(form);
      return this.#write(operands[index], unused, groups && !wouldFuse ? level : level + 1);
    });
  }

  #type(tree: XmlElement): string {
    const { name = "" } = tree.attributes;
    const parts = operandsOf(tree).map((operand) => this.write(operand));
    const [inner = ""] = parts;
    switch (tree.name) {
      case "type":
        return this.aliases.get(name) ?? name;
      case "reference-to":
        return `${inner}&`;
      case "pointer-to":
        return `${inner}*`;
      case "const":
      case "volatile":
        return `${tree.name} ${inner}`;
      case "const-if-not-mutable":
        return inner;
      case "apply-template":
        return `${name}<${parts.join(", ")}>`;
      case "get-member-type":
        return `${inner}::${name}`;
      default:
        this.state.warn(tree, "unknown-element", `<${tree.name}> is no type or operator that a concept can use`);
        return `${tree.name}(${parts.join(", ")})`;
    }
  }
}
