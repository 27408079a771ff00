/** Links by C++ name, and the directives that widen their scope. */
import type { NameReference } from "../../../ast/api.js";
import type { Inline } from "../../../ast/nodes.js";
import { childElements, plainContent, type XmlElement } from "../../../xml/nodes.js";
import { forEachOf, type Handler, type HandlerTable, type Lowering } from "../lowering/state.js";

const REFERENCES = ["library-reference", "header", "namespace", "class", "struct", "xi:include"];

const directivesByParent = new WeakMap<XmlElement, string[]>();

/** The names in a parent's using-directives. They apply to all its content, even what precedes them. */
function directivesIn(parent: XmlElement): string[] {
  const directives =
    directivesByParent.get(parent) ??
    childElements(parent, "using-namespace", "using-class").flatMap(({ attributes }) => attributes.name ?? []);
  directivesByParent.set(parent, directives);
  return directives;
}

/** In plain DocBook, `classname` and `methodname` are only markup. They must link only if there is an API reference. */
function isPlainMarkup({ name, attributes }: XmlElement, state: Lowering): boolean {
  if ((name !== "classname" && name !== "methodname") || attributes.alt !== undefined) return false;
  return REFERENCES.every((holder) => state.elementsNamed(holder).length === 0);
}

function nameReference(kind: NameReference["kind"], element: XmlElement, state: Lowering): NameReference {
  const scopes = state.ancestors.flatMap(directivesIn);
  return {
    type: "nameReference",
    kind,
    name: element.attributes.alt ?? plainContent(element),
    scopes: scopes.length > 0 ? scopes : undefined,
    inferred: isPlainMarkup(element, state) || undefined,
    children: state.inlines(element.children),
    origin: element.origin,
  };
}

function inProse(kind: NameReference["kind"]): Handler {
  return (element, state) => nameReference(kind, element, state);
}

function inCode(kind: NameReference["kind"]): Handler {
  return (element, state): Inline => {
    const reference = nameReference(kind, element, state);
    if (state.verbatim || state.within("code")) return reference;
    return { type: "inlineCode", children: [reference], origin: element.origin };
  };
}

export const names: HandlerTable = {
  classname: inCode("class"),
  functionname: inCode("function"),
  methodname: inCode("method"),
  enumname: inCode("enum"),
  macroname: inCode("macro"),
  headername: inCode("header"),
  globalname: inCode("variable"),
  conceptname: inProse("concept"),
  libraryname: inProse("library"),
  ...forEachOf("using-namespace using-class", () => []),
};
