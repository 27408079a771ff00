/** BoostBook's `<concept>`. */
import type { Concept, ConceptUse, Constraint, TypeExpression, ValidExpression } from "../../../ast/concepts.js";
import { joined, trimmed } from "../../../ast/content.js";
import type { Block, Inline, ListItem, Section } from "../../../ast/nodes.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, descendantElements, type XmlElement } from "../../../xml/nodes.js";
import { type HandlerTable, type Lowering, remainder } from "../lowering/state.js";
import { ANY_MEMBER, CppWriter, operandsOf } from "./cpp.js";

const RELATIONS = new Map<string, Constraint["relation"]>([
  ["require-same-type", "same-as"],
  ["convertible-to", "convertible-to"],
  ["assignable-to", "assignable-to"],
  ["derived-from", "derived-from"],
  ["models-as-first-arg", "models"],
]);

/** The child elements that have their own fields. All other content is the concept's description. */
const PARTS =
  `purpose use-header param notation define-type refines refines-when-mutable associated-type definition models
  models-when-mutable models-sentence valid-type-expression valid-expression complexity invariant example-model see-also
  concept-ref documentation copyright-include`.split(/\s+/);

function nameOf({ attributes }: XmlElement): string {
  return attributes.name ?? "";
}

function idOf(concept: XmlElement): string {
  return nameOf(concept).replace(/\s+/g, "") || "concept";
}

function concept(element: XmlElement, state: Lowering): Concept {
  const all = (...names: string[]) => childElements(element, ...names);
  const cpp = new CppWriter(state);
  for (const alias of all("define-type")) cpp.aliases.set(nameOf(alias), cpp.write(operandsOf(alias)[0]));
  const notation = all("notation").map((entry) => notationOf(entry, cpp));
  for (const { variables, type, isType } of notation) {
    if (!isType) cpp.variables.set(type, [...(cpp.variables.get(type) ?? []), ...variables]);
  }
  const purpose = childElement(element, "purpose");
  // `models-sentence` is used by other concepts, and the other two are notes for the file's maintainer.
  state.omit(...all("models-sentence", "documentation", "copyright-include"));
  return {
    type: "concept",
    id: idOf(element),
    name: nameOf(element),
    purpose: purpose && state.phrase(purpose),
    headers: all("use-header").map(nameOf),
    parameters: all("param").map((param) => ({ name: nameOf(param), role: param.attributes.role })),
    notation,
    refines: all("refines", "refines-when-mutable").map((use) => conceptUse(use, cpp)),
    associatedTypes: all("associated-type").map((each) => describedType(each, cpp, state)),
    definitions: proseOf(element, "definition", state),
    requiredModels: all("models", "models-when-mutable")
      .map((use) => conceptUse(use, cpp))
      .map((use) => ({ ...use, sentence: sentenceFor(use, state) })),
    typeExpressions: all("valid-type-expression").map((each) => ({
      ...describedType(each, cpp, state),
      constraints: constraintsOf(each, cpp, state),
    })),
    validExpressions: all("valid-expression").map((each) => validExpression(each, cpp, state)),
    complexity: proseOf(element, "complexity", state),
    invariants: all("invariant").map((each) => ({ name: nameOf(each), description: state.blocks(each.children) })),
    models: all("example-model").map((model) => {
      const [type = "", ...others] = operandsOf(model).map((each) => cpp.write(each));
      return { origin: model.origin, type, others };
    }),
    seeAlso: all("see-also", "concept-ref").map((use) => conceptUse(use, cpp)),
    children: state.blocks(remainder(element, ...PARTS)),
    origin: element.origin,
  };
}

function proseOf(parent: XmlElement, name: string, state: Lowering): Block[] {
  return childElements(parent, name).flatMap(({ children }) => state.blocks(children));
}

function notationOf(entry: XmlElement, cpp: CppWriter): Concept["notation"][number] {
  const variables = entry.attributes.variables?.match(/\S+/g) ?? [];
  const value = childElement(entry, "sample-value");
  return { variables, type: cpp.bare(operandsOf(value ?? entry)[0]), isType: value ? undefined : true };
}

function conceptUse(use: XmlElement, cpp: CppWriter): ConceptUse {
  return {
    origin: use.origin,
    concept: use.attributes.concept ?? nameOf(use),
    arguments: operandsOf(use).map((type) => cpp.write(type)),
    whenMutable: use.name.endsWith("-when-mutable") || undefined,
  };
}

/**
 * The sentence that requires a concept: that concept's `models-sentence` with its arguments filled in, or a default.
 */
function sentenceFor({ concept, arguments: types, origin }: ConceptUse, state: Lowering): Inline[] {
  const code = (type = ""): Inline => ({ type: "inlineCode", lang: "cpp", children: [text(type, origin)], origin });
  const link: Inline = {
    type: "nameReference",
    kind: "concept",
    name: concept,
    children: [text(concept, origin)],
    origin,
  };
  const required = state.elementsNamed("concept").find((element) => nameOf(element) === concept);
  const sentence = childElement(required, "models-sentence");
  if (!sentence) {
    const subjects = types.map((type) => [code(type)]);
    return [...joined(subjects, ", ", origin), text(" must be a model of ", origin), link, text(".", origin)];
  }
  const words = sentence.children.flatMap((node) => {
    if (node.type === "element" && node.name === "arg") return [code(types[Number(node.attributes.num) - 1])];
    return node.type === "element" && node.name === "self" ? [{ ...link }] : state.inlines([node]);
  });
  return trimmed(words);
}

function describedType(element: XmlElement, cpp: CppWriter, state: Lowering): Omit<TypeExpression, "constraints"> {
  const description = proseOf(element, "description", state);
  return { origin: element.origin, name: nameOf(element), type: cpp.write(operandsOf(element)[0]), description };
}

function validExpression(element: XmlElement, cpp: CppWriter, state: Lowering): ValidExpression {
  const [tree] = operandsOf(element);
  const compilable = cpp.write(tree);
  return {
    origin: element.origin,
    name: nameOf(element),
    expression: cpp.inNotation(tree),
    compilable: compilable.includes(ANY_MEMBER) ? undefined : compilable,
    note: tree?.name === "pointer-member" ? "return type is pointer-to-object type" : undefined,
    returns: constraintsOf(element, cpp, state),
    precondition: proseOf(element, "precondition", state),
    semantics: [...proseOf(element, "semantics", state), ...proseOf(element, "description", state)],
    postcondition: proseOf(element, "postcondition", state),
  };
}

function constraintsOf(expression: XmlElement, cpp: CppWriter, state: Lowering): Constraint[] {
  return childElements(expression, "return-type")
    .flatMap(operandsOf)
    .flatMap((constraint): Constraint[] => {
      const relation = RELATIONS.get(constraint.name);
      if (!relation) {
        state.warn(constraint, "unknown-element", `<${constraint.name}> is no constraint that a concept can use`);
        return [];
      }
      const types = operandsOf(constraint).map((type) => cpp.write(type));
      if (relation === "models") return [{ relation, type: constraint.attributes.concept ?? "", others: types }];
      const constUnlessMutable = descendantElements(constraint).some(({ name }) => name === "const-if-not-mutable");
      return [{ relation, type: types[0] ?? "", constUnlessMutable: constUnlessMutable || undefined }];
    });
}

/** The section that lists the concepts of a `library-reference`, if it has any. */
export function conceptList(reference: XmlElement, state: Lowering): Section[] {
  const items = childElements(reference, "concept").map((each): ListItem => {
    const { origin } = each;
    const link: Inline = { type: "crossReference", target: idOf(each), children: [text(nameOf(each), origin)], origin };
    return { type: "listItem", children: [{ type: "paragraph", children: [link], origin }], origin };
  });
  if (items.length === 0) return [];
  const { attributes, origin } = reference;
  const owner = attributes.id ?? state.ancestors.findLast(({ name }) => name === "library")?.attributes.id;
  const list: Block = { type: "list", ordered: false, children: items, origin };
  return [
    {
      type: "section",
      kind: "section",
      id: owner && `${owner}.concepts`,
      title: [text("Concepts", origin)],
      children: [list],
      origin,
    },
  ];
}

export const concepts: HandlerTable = { concept };
