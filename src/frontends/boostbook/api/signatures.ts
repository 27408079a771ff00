/** The C++ inside entities: types, parameters and template headers. */
import type { BaseClass, Clause, Code, Parameter, Signature } from "../../../ast/api.js";
import { trimmed } from "../../../ast/content.js";
import { text } from "../../../ast/text.js";
import { childElement, childElements, textContent, type XmlElement } from "../../../xml/nodes.js";
import { type Lowering, remainder } from "../lowering/state.js";

/** The code in a child element, or else in the attribute of the same name, which older documents use. */
export function codeIn(parent: XmlElement, name: string, state: Lowering): Code | undefined {
  const child = childElement(parent, name);
  // Keep the spacing of one-line code. Trim multi-line code, since the space around it is the XML's indentation.
  if (child) return textContent(child).includes("\n") ? state.phrase(child) : state.inlines(child.children);
  const value = parent.attributes[name];
  return value === undefined ? undefined : [text(value, parent.origin)];
}

/** An attribute's value with normalised white space, or `undefined` if it is blank. */
export function wordsOf(attribute: string | undefined): string | undefined {
  return attribute?.replace(/\s+/g, " ").trim() || undefined;
}

export function signatureOf(element: XmlElement, state: Lowering): Signature {
  return {
    template: templateOf(element, state),
    specifiers: wordsOf(element.attributes.specifiers),
    returns: codeIn(element, "type", state),
    parameters: childElements(element, "parameter").map((child) =>
      parameter(child, codeIn(child, "paramtype", state) ?? [], state),
    ),
    qualifiers: wordsOf(element.attributes.cv),
  };
}

export function templateOf(element: XmlElement, state: Lowering): Parameter[] | undefined {
  const template = childElement(element, "template");
  if (!template) return undefined;
  return childElements(template).map((child) => {
    const keyword = child.name === "template-varargs" ? "..." : "typename";
    return parameter(child, codeIn(child, "type", state) ?? [text(keyword, child.origin)], state);
  });
}

function parameter(element: XmlElement, type: Code, state: Lowering): Parameter {
  return {
    type: packed(type, element),
    name: wordsOf(element.attributes.name),
    default: codeIn(element, "default", state),
  };
}

export function argumentsOf(element: XmlElement, state: Lowering): Code[] {
  const specialization = childElement(element, "specialization");
  const given = specialization ? childElements(specialization, "template-arg") : [];
  return given.map((argument) => packed(state.phrase(argument), argument));
}

export function basesOf(element: XmlElement, state: Lowering): BaseClass[] {
  return childElements(element, "inherit").map((base) => {
    // Authors often omit the `type` element around the name.
    const type = codeIn(base, "type", state) ?? trimmed(state.inlines(remainder(base, "purpose")));
    const purpose = childElement(base, "purpose");
    return {
      specifiers: wordsOf(base.attributes.access),
      type: packed(type, base),
      purpose: purpose && state.phrase(purpose),
    };
  });
}

function packed(code: Code, { attributes, origin }: XmlElement): Code {
  return attributes.pack === "1" ? [...code, text("...", origin)] : code;
}

/** The descriptions inside an entity's parameter and template parameter elements, as clauses. */
export function parameterClauses(element: XmlElement, state: Lowering): Clause[] {
  const clauses = (kind: Clause["kind"], parameters: XmlElement[]): Clause[] =>
    parameters.flatMap((described) => {
      const prose = childElements(described, "purpose", "description").flatMap(({ children }) =>
        state.blocks(children),
      );
      const { attributes, origin } = described;
      return prose.length > 0
        ? [{ type: "clause", kind, name: wordsOf(attributes.name), children: prose, origin }]
        : [];
    });
  return [element, ...childElements(element, "signature")].flatMap((declaration) => [
    ...clauses("parameter", childElements(declaration, "parameter", "macro-parameter")),
    ...childElements(declaration, "template").flatMap((list) => clauses("templateParameter", childElements(list))),
  ]);
}
