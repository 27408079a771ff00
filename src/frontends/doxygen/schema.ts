/**
 * How bdoc treats each part of a declaration in Doxygen's `compound.xsd`, up to release 1.19. The parts of comments are
 * in `markup.ts`.
 */
import { childElements, type XmlElement } from "../../xml/nodes.js";

const SHOWN_ELEMENTS = `
  compoundname title basecompoundref innerclass innerconcept innernamespace innerpage innergroup innerfile innerdir
  templateparamlist sectiondef requiresclause initializer qualifier briefdescription detaileddescription
  inbodydescription programlisting location header description memberdef member type argsstring name qualifiedname
  bitfield definition param enumvalue exceptions declname defname array defval tableofcontents includes`;

const SHOWN_ATTRIBUTES = `
  id kind prot final static strong const explicit inline refqual virt volatile mutable noexcept noexceptexpression
  constexpr consteval constinit extern nodiscard thread_local`;

/** Grouped by the reason for ignoring them. */
const IGNORED_ELEMENTS = {
  "bdoc works it out from the declarations": `
    listofallmembers derivedcompoundref inheritancegraph collaborationgraph reimplements reimplementedby
    conceptparts`,
  "it tells of the implementation": "includedby incdepgraph invincdepgraph references referencedby",
  "a module's declarations are listed by header": "innermodule exports",
  "it traces requirements, which are no part of an interface": "requirementslist satisfies verifies",
  "it's for another language": "read write attributes typeconstraint",
};

const IGNORED_ATTRIBUTES = {
  "the declaration shows it": "language abstract",
  "it's for another language": `
    sealed readable writable initonly settable privatesettable protectedsettable gettable privategettable
    protectedgettable new add remove raise optional required accessor attribute property readonly bound removable
    constrained transient maybevoid maybedefault maybeambiguous`,
};

export const SCHEMA = {
  shownElements: setOfNames(SHOWN_ELEMENTS),
  shownAttributes: setOfNames(SHOWN_ATTRIBUTES),
  ignoredElements: setOfNames(...Object.values(IGNORED_ELEMENTS)),
  ignoredAttributes: setOfNames(...Object.values(IGNORED_ATTRIBUTES)),
};

/** The elements and attributes that bdoc doesn't know, as from a later Doxygen. Attributes set to "no" don't count. */
export function unknownPartsOf(declaration: XmlElement): string[] {
  const elements = childElements(declaration)
    .filter(({ name }) => !SCHEMA.shownElements.has(name) && !SCHEMA.ignoredElements.has(name))
    .map(({ name }) => `<${name}>`);
  const attributes = Object.entries(declaration.attributes)
    .filter(
      ([name, value]) => value !== "no" && !SCHEMA.shownAttributes.has(name) && !SCHEMA.ignoredAttributes.has(name),
    )
    .map(([name]) => `attribute ${name}`);
  return [...elements, ...attributes];
}

function setOfNames(...lists: string[]): ReadonlySet<string> {
  return new Set(lists.join(" ").match(/\S+/g));
}
