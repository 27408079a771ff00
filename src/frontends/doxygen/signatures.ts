/** The C++ inside declarations: types, parameters and template headers. */
import type { Code, Parameter, Signature } from "../../ast/api.js";
import { text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import type { Compounds } from "./compounds.js";
import { nameInBrackets, qualifiersAfterParameters, restAfter, withTightBrackets } from "./syntax.js";

const SPECIFIERS = ["extern", "explicit", "static", "constexpr", "consteval"];
const PLACEHOLDER = /\b__([a-z]+(?:_[a-z]+)*)__\b/;
const REFERENCE_QUALIFIERS = new Map<string | undefined, string>([
  ["lvalue", "&"],
  ["rvalue", "&&"],
]);

/** The text of a declaration's child element. */
export function partOf(declaration: XmlElement, name: string): string {
  return plainContent(childElement(declaration, name));
}

/** The code itself, or the word "unspecified" if it names what the reference hides. */
export function shown(code: string, origin: Origin, compounds: Compounds): Code {
  if (compounds.isHiddenCode(code)) return [{ type: "emphasis", children: [text("unspecified", origin)], origin }];
  const { scheme } = compounds.job;
  if (scheme?.name === "docca") return withPlaceholders(withReplacedWords(code, scheme.respellings ?? {}), origin);
  return code === "" ? [] : [text(withTightBrackets(code), origin)];
}

function withReplacedWords(code: string, respellings: Record<string, string>): string {
  return code.replace(/\w+/g, (word) => (Object.hasOwn(respellings, word) ? (respellings[word] ?? "") : word));
}

/** Sets Docca's placeholders, such as `__see_below__`, in italics. */
function withPlaceholders(code: string, origin: Origin): Code {
  return code.split(PLACEHOLDER).flatMap((part, index): Code => {
    if (index % 2 === 1) return [{ type: "emphasis", children: [text(part.replaceAll("_", "-"), origin)], origin }];
    return part === "" ? [] : [text(part, origin)];
  });
}

export function signatureOf(member: XmlElement, compounds: Compounds): Signature {
  const { attributes } = member;
  const origin = compounds.originOf(member);
  // Which specifiers Doxygen leaves in the type, and which it makes attributes, varies with its release.
  const [, leading = "", type = ""] = /^((?:(?:friend|constexpr|virtual)\b ?)*)(.*)/.exec(partOf(member, "type")) ?? [];
  const specifiers = new Set([
    ...attributesOf(member, partOf(member, "name"), compounds),
    ...(attributes.kind === "friend" ? ["friend"] : []),
    ...(attributes.virt?.endsWith("virtual") && attributes.virt !== "non-virtual" ? ["virtual"] : []),
    ...SPECIFIERS.filter((word) => attributes[word] === "yes" && !type.split(" ").includes(word)),
    ...leading.split(" ").filter(Boolean),
  ]);
  const [qualifiers, exceptions] = [qualifiersOf(member), exceptionsOf(member)];
  return {
    template: templateOf(member, compounds),
    ...constraintsOf(member, compounds),
    specifiers: [...specifiers].join(" ") || undefined,
    returns: shown(type, origin, compounds),
    parameters: childElements(member, "param").map((parameter, index) => {
      const { type, name } = declaratorOf(parameter, index, member);
      const value = partOf(parameter, "defval");
      return { type: shown(type, origin, compounds), name, default: shown(value, origin, compounds) };
    }),
    qualifiers: withResultHidden(withTightBrackets(qualifiers), compounds) || undefined,
    exceptions: exceptions && !qualifiers.includes(exceptions.replace(/\(.*/, "(")) ? exceptions : undefined,
  };
}

/** Doxygen may lose a name in parentheses, as in `int (box::*get)() const &`. Its `argsstring` still has the name. */
function declaratorOf(parameter: XmlElement, index: number, member: XmlElement): { type: string; name?: string } {
  const type = partOf(parameter, "type") + partOf(parameter, "array");
  const name = partOf(parameter, "declname") || undefined;
  if (name || !/[*&]\)/.test(type)) return { type, name };
  return nameInBrackets(partOf(member, "argsstring"), index) ?? { type };
}

/** Doxygen keeps no attribute but `nodiscard`, and that only in its newer releases. */
export function attributesOf(declaration: XmlElement, name: string, compounds: Compounds): string[] {
  const written = compounds.leadOf(declaration, name).attributes;
  const isReported = declaration.attributes.nodiscard === "yes" && !written.some((each) => each.includes("nodiscard"));
  return isReported ? ["[[nodiscard]]", ...written] : written;
}

/** Splits a function's two requires-clauses, which Doxygen concatenates. */
function constraintsOf(member: XmlElement, compounds: Compounds): Pick<Signature, "templateConstraint" | "constraint"> {
  const both = partOf(member, "requiresclause");
  const first = both && compounds.leadOf(member, partOf(member, "name")).constraint;
  const second = first ? restAfter(first, both) : undefined;
  const code = (clause: string | undefined) => (clause ? [text(clause, compounds.originOf(member))] : undefined);
  return second === undefined
    ? { constraint: code(both) }
    : { templateConstraint: code(first), constraint: code(second) };
}

/** The qualifiers as written after the parameters or, if there are none, as the XML attributes give them. */
function qualifiersOf(member: XmlElement): string {
  const { attributes } = member;
  const stated = ["const", "volatile"].filter((word) => attributes[word] === "yes");
  const ending = [REFERENCE_QUALIFIERS.get(attributes.refqual), attributes.final === "yes" && "final"];
  const body = attributes.virt === "pure-virtual" && "= 0";
  return (
    qualifiersAfterParameters(partOf(member, "argsstring")) || [...stated, ...ending, body].filter(Boolean).join(" ")
  );
}

function exceptionsOf(member: XmlElement): string | undefined {
  const { noexcept, noexceptexpression } = member.attributes;
  if (noexceptexpression) return `noexcept(${noexceptexpression})`;
  return noexcept === "yes" ? "noexcept" : partOf(member, "exceptions").replace(/^throw \(/, "throw(") || undefined;
}

/** A declaration's requires-clause. Doxygen drops it for aliases and variables, so it is read from the header. */
export function constraintOf(declaration: XmlElement, compounds: Compounds): Code | undefined {
  const isTemplateMember = declaration.name === "memberdef" && childElement(declaration, "templateparamlist");
  const constraint =
    partOf(declaration, "requiresclause") ||
    (isTemplateMember && compounds.leadOf(declaration, partOf(declaration, "name")).constraint);
  return constraint ? [text(constraint, compounds.originOf(declaration))] : undefined;
}

function withResultHidden(qualifiers: string, compounds: Compounds): string {
  return qualifiers.replace(/-> .*/, (result) => (compounds.isHiddenCode(result) ? "-> unspecified" : result));
}

export function templateOf(declaration: XmlElement, compounds: Compounds): Parameter[] | undefined {
  const list = childElement(declaration, "templateparamlist");
  if (!list) return undefined;
  const origin = compounds.originOf(declaration);
  return childElements(list, "param").map((parameter) => {
    const type = partOf(parameter, "type");
    const name = partOf(parameter, "declname") || undefined;
    // A type parameter's name is sometimes left in its type.
    const [, keyword, dots, nameInType] = /^(class|typename)\b ?(\.\.\.)? ?(\w+)?$/.exec(type) ?? [];
    const value = partOf(parameter, "defval");
    const initial = value === "" ? undefined : [text(withTightBrackets(value), origin)];
    if (!keyword || (name && nameInType)) return { type: shown(type, origin, compounds), name, default: initial };
    return { type: [text(dots ? keyword + dots : "typename", origin)], name: name ?? nameInType, default: initial };
  });
}
