/** The C++ inside declarations: types, parameters and template headers. */
import type { Code, Parameter, Signature } from "../../ast/api.js";
import { text } from "../../ast/text.js";
import type { Origin } from "../../source/origin.js";
import { childElement, childElements, plainContent, type XmlElement } from "../../xml/nodes.js";
import type { Compounds } from "./compounds.js";
import { qualifiersAfterParameters } from "./syntax.js";

/** The text of a declaration's child element. */
export function partOf(declaration: XmlElement, name: string): string {
  return plainContent(childElement(declaration, name));
}

/** The code itself, or the word "unspecified" if it names what the reference hides. */
export function shown(code: string, origin: Origin, compounds: Compounds): Code {
  if (compounds.isHiddenCode(code)) return [{ type: "emphasis", children: [text("unspecified", origin)], origin }];
  return code === "" ? [] : [text(code, origin)];
}

export function signatureOf(member: XmlElement, compounds: Compounds): Signature {
  const { attributes } = member;
  const origin = compounds.originOf(member);
  // Which specifiers Doxygen leaves in the type, and which it makes attributes, varies with its release.
  const [, leading = "", type = ""] = /^((?:(?:friend|constexpr|virtual)\b ?)*)(.*)/.exec(partOf(member, "type")) ?? [];
  const specifiers = new Set([
    ...(attributes.kind === "friend" ? ["friend"] : []),
    ...(attributes.virt?.endsWith("virtual") && attributes.virt !== "non-virtual" ? ["virtual"] : []),
    ...["explicit", "static", "constexpr"].filter((specifier) => attributes[specifier] === "yes"),
    ...leading.split(" ").filter(Boolean),
  ]);
  const constraint = partOf(member, "requiresclause");
  const qualifiers = [qualifiersAfterParameters(partOf(member, "argsstring")), constraint && `requires ${constraint}`];
  return {
    template: templateOf(member, compounds),
    specifiers: [...specifiers].join(" ") || undefined,
    returns: shown(type, origin, compounds),
    parameters: childElements(member, "param").map((parameter) => ({
      type: shown(partOf(parameter, "type") + partOf(parameter, "array"), origin, compounds),
      name: partOf(parameter, "declname") || undefined,
      default: shown(partOf(parameter, "defval"), origin, compounds),
    })),
    qualifiers: withResultHidden(qualifiers.filter(Boolean).join(" "), compounds) || undefined,
  };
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
    const initial = value === "" ? undefined : [text(value, origin)];
    if (!keyword || (name && nameInType)) return { type: shown(type, origin, compounds), name, default: initial };
    return { type: [text(dots ? keyword + dots : "typename", origin)], name: name ?? nameInType, default: initial };
  });
}
