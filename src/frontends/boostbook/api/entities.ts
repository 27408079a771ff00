/** Headers, namespaces and what is declared in them. */
import type { Callable, Class, Clause, Entity, Variable } from "../../../ast/api.js";
import { trimmed } from "../../../ast/content.js";
import type { Block } from "../../../ast/nodes.js";
import { plainText, text } from "../../../ast/text.js";
import { childElements, type XmlElement, type XmlNode } from "../../../xml/nodes.js";
import type { Lowering } from "../lowering/state.js";
import { argumentsOf, basesOf, codeIn, parameterClauses, signatureOf, templateOf, wordsOf } from "./signatures.js";

/** An entity's kind and kind-specific fields. `name` is set only if it is not the `name` attribute. */
type KindFields<Kind = Entity> = Kind extends Entity
  ? Omit<Kind, "type" | "name" | "origin" | "children"> & { name?: string }
  : never;

type Reader = (element: XmlElement, state: Lowering) => KindFields;

const CLASS_ELEMENT = /^(class|struct|union)(-specialization)?$/;

const READERS = new Map(
  Object.entries<Reader>({
    header: () => ({ kind: "header" }),
    namespace: () => ({ kind: "namespace" }),
    class: classOf,
    struct: classOf,
    union: classOf,
    "class-specialization": classOf,
    "struct-specialization": classOf,
    "union-specialization": classOf,
    "method-group": () => ({ kind: "group" }),
    "free-function-group": () => ({ kind: "group", nonMember: true }),
    function: callable,
    method: callable,
    "overloaded-function": callable,
    "overloaded-method": callable,
    constructor: constructorOf,
    destructor: destructorOf,
    "copy-assignment": assignment,
    typedef: (element, state) => ({
      kind: "typedef",
      template: templateOf(element, state),
      aliased: codeIn(element, "type", state) ?? [],
    }),
    enum: () => ({ kind: "enum" }),
    // Doxygen's output has the equals sign inside the value.
    enumvalue: (element, state) => ({
      kind: "enumerator",
      value: trimmed(codeIn(element, "default", state) ?? [], /^[\s=]+/),
    }),
    "data-member": (element, state) => ({ ...variable(element, state), kind: "variable" }),
    "static-constant": (element, state) => ({
      ...variable(element, state),
      kind: "constant",
      specifiers: "static const",
    }),
    macro: (element) => ({
      kind: "macro",
      parameters:
        element.attributes.kind === "functionlike"
          ? childElements(element, "macro-parameter").map(({ attributes }) => attributes.name ?? "")
          : undefined,
    }),
  }),
);

export const ENTITY_ELEMENTS = [...READERS.keys()];

const CLAUSES = new Map<string, Clause["kind"]>([
  ...(["purpose", "description", "requires", "effects", "postconditions"] as const).map(
    (kind) => [kind, kind] as const,
  ),
  ...(["returns", "throws", "complexity", "notes", "rationale"] as const).map((kind) => [kind, kind] as const),
  ["precondition", "requires"],
]);

/** The elements that make up a declaration. `READERS` handles them. */
const DECLARATION_PART = /^(template|specialization|inherit|type|default|parameter|macro-parameter)$/;

/** The entity for the element that's being lowered. */
export function entity(element: XmlElement, state: Lowering): Entity {
  const { attributes, origin } = element;
  const kindFields = (READERS.get(element.name) as Reader)(element, state);
  const name = kindFields.name ?? wordsOf(attributes.name) ?? "";
  if (!kindFields.name && attributes.name === undefined) {
    state.warn(element, "missing-name", `<${element.name}> has no name`);
  }
  const children = [...parameterClauses(element, state), ...contentsOf(element, state)];
  return { type: "entity", id: attributes.id, ...kindFields, name, children, origin };
}

function contentsOf(parent: XmlElement, state: Lowering): (Clause | Block)[] {
  const contents: (Clause | Block)[][] = [];
  let prose: XmlNode[] = [];
  const endProse = (): void => {
    contents.push(parent.name === "header" ? state.body(prose) : state.blocks(prose));
    prose = [];
  };
  for (const child of parent.children) {
    if (child.type !== "element" || !isPartOfEntity(child)) prose.push(child);
    else {
      endProse();
      state.ancestors.push(child);
      contents.push(partOfEntity(child, parent, state));
      state.ancestors.pop();
    }
  }
  endProse();
  return contents.flat();
}

function isPartOfEntity({ name }: XmlElement): boolean {
  return (
    READERS.has(name) || CLAUSES.has(name) || DECLARATION_PART.test(name) || name === "access" || name === "signature"
  );
}

function partOfEntity(element: XmlElement, parent: XmlElement, state: Lowering): (Clause | Block)[] {
  const { name, attributes, children, origin } = element;
  const kind = CLAUSES.get(name);
  if (kind) {
    const anchor = attributes.id ? [{ type: "anchor", id: attributes.id, origin } as const] : [];
    return [{ type: "clause", kind, children: [...anchor, ...state.blocks(children)], origin }];
  }
  if (name === "signature") return contentsOf(element, state);
  if (name === "access") {
    const access = wordsOf(attributes.name);
    return contentsOf(element, state).map((member) => (member.type === "entity" ? { ...member, access } : member));
  }
  if (!READERS.has(name)) return [];
  const member = entity(element, state);
  if (!name.endsWith("function") || !CLASS_ELEMENT.test(parent.name)) return [member];
  // A `<function>` inside a class, unlike a `<method>`, is a non-member.
  return [{ type: "entity", kind: "group", nonMember: true, name: member.name, children: [member], origin }];
}

function classOf(element: XmlElement, state: Lowering): KindFields<Class> {
  const [, key, specialization] = CLASS_ELEMENT.exec(element.name) ?? [];
  return {
    kind: "class",
    key: key as Class["key"],
    template: templateOf(element, state),
    arguments: specialization ? argumentsOf(element, state) : undefined,
    bases: basesOf(element, state),
  };
}

function className(state: Lowering): string {
  return state.ancestors.findLast(({ name }) => CLASS_ELEMENT.test(name))?.attributes.name ?? "";
}

function callable(element: XmlElement, state: Lowering): KindFields<Callable> {
  const overloads = childElements(element, "signature");
  const signatures = (overloads.length > 0 ? overloads : [element]).map((overload) => signatureOf(overload, state));
  if (element.attributes.name !== "conversion-operator") return { kind: "function", signatures };
  return {
    kind: "function",
    name: `operator ${plainText(signatures[0]?.returns ?? [])}`,
    signatures: signatures.map((signature) => ({ ...signature, returns: undefined })),
  };
}

function constructorOf(element: XmlElement, state: Lowering): KindFields<Callable> {
  return { ...callable(element, state), special: "constructor", name: className(state) };
}

function destructorOf(element: XmlElement, state: Lowering): KindFields<Callable> {
  return { ...callable(element, state), special: "destructor", name: `~${className(state)}` };
}

function assignment(element: XmlElement, state: Lowering): KindFields<Callable> {
  const signature = signatureOf(element, state);
  signature.returns ??= [text(`${className(state)}&`, element.origin)];
  return { kind: "function", special: "assignment", name: "operator=", signatures: [signature] };
}

function variable(element: XmlElement, state: Lowering): Omit<KindFields<Variable>, "kind"> {
  return {
    specifiers: wordsOf(element.attributes.specifiers),
    valueType: codeIn(element, "type", state) ?? [],
    value: codeIn(element, "default", state),
  };
}
