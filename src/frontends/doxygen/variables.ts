/** Variables and data members, with the unions and structs that have no name. */
import type { Code, Variable } from "../../ast/api.js";
import { text } from "../../ast/text.js";
import { childElement, type XmlElement } from "../../xml/nodes.js";
import type { Compounds } from "./compounds.js";
import { attributesOf, constraintOf, partOf, shown, templateOf } from "./signatures.js";

/** A longer initializer is implementation, not interface. */
const LONGEST_VALUE = 40;
const SPECIFIERS = ["extern", "static", "mutable", "thread_local", "inline", "constexpr", "constinit"];
/** Doxygen numbers such a type, or describes it, as in `union a::@0` and `struct a::[struct]`. */
const UNNAMED_TYPE = /\b(union|struct|class|enum) (?:[\w:<>, ]*(?:@\d+|\[\w+\])|\{ ?\.\.\. ?\})/;

type Declaration = Omit<Variable, "type" | "name" | "children" | "origin">;

export function variableOf(member: XmlElement, type: string, compounds: Compounds): Declaration {
  const { attributes } = member;
  const origin = compounds.originOf(member);
  const inType = new Set(type.split(" "));
  const isStated = (word: string): boolean =>
    attributes[word] === "yes" || (word === "extern" && isExtern(member, compounds));
  const specifiers = [
    ...attributesOf(member, partOf(member, "name"), compounds),
    ...SPECIFIERS.filter((word) => isStated(word) && !inType.has(word)),
  ];
  const key = UNNAMED_TYPE.exec(type)?.[1];
  const width = partOf(member, "bitfield");
  return {
    kind: "variable",
    template: templateOf(member, compounds),
    constraint: constraintOf(member, compounds),
    specifiers: (attributes.kind === "friend" ? "friend" : specifiers.join(" ")) || undefined,
    valueType: shown(type.replace(/^friend /, "").replace(UNNAMED_TYPE, `${key} { ... }`), origin, compounds),
    width: width ? [text(width, origin)] : undefined,
    value: initializerOf(member, compounds),
    fieldOf: holderOf(member, compounds)?.attributes.id,
  };
}

/** Older Doxygen releases don't mark `extern`. They only show that the variable is declared and not defined. */
function isExtern(member: XmlElement, compounds: Compounds): boolean {
  const { declfile, bodyfile } = childElement(member, "location")?.attributes ?? {};
  const isInNamespace = ["namespace", "file"].includes(compounds.ownerOf(member)?.attributes.kind ?? "");
  return isInNamespace && declfile !== undefined && bodyfile === undefined && member.attributes.static !== "yes";
}

function initializerOf(member: XmlElement, compounds: Compounds): Code | undefined {
  return shortValue(/^(?:= ?|(?=\{))(.*)/.exec(partOf(member, "initializer"))?.[1], member, compounds);
}

export function shortValue(value: string | undefined, member: XmlElement, compounds: Compounds): Code | undefined {
  return value && value.length <= LONGEST_VALUE ? shown(value, compounds.originOf(member), compounds) : undefined;
}

/** The variable whose unnamed type has this field. Doxygen lists the fields as earlier siblings of that variable. */
function holderOf(member: XmlElement, compounds: Compounds): XmlElement | undefined {
  const own = compounds.originOf(member);
  const siblings = compounds.siblingsOf(member);
  return siblings.slice(siblings.indexOf(member) + 1).find((later) => {
    if (!childElement(later, "type")?.children.length || !UNNAMED_TYPE.test(partOf(later, "type"))) return false;
    const { file, line } = compounds.originOf(later);
    return file === own.file && line <= own.line;
  });
}
